/* bench_edges: one second of a lit TM2665, set up as in the twin's benchmark, with a call for every
 * output edge. */
#include <inttypes.h>
#include <stdio.h>
#include <time.h>
#include <tmsim.h>

static void count_edges(void *user, tms_ps time_ps, size_t chip, uint32_t pins, uint32_t changed) {
    (void)time_ps, (void)chip, (void)pins;
    for (; changed != 0; changed &= changed - 1) {
        ++*(uint64_t *)user;
    }
}

int main(void) {
    tms_board *const board = tms_board_open("tm2665", NULL);
    if (board == NULL) {
        return 2;
    }
    uint8_t picture[129] = {0x47};
    for (size_t i = 0; i < 128; i++) {
        picture[i + 1] = (uint8_t)(2 * i + 1);
    }
    tms_i2c_write(board, 0x3C, picture, sizeof picture);
    tms_i2c_write(board, 0x3C, &(uint8_t){0x82}, 1);
    tms_restart_clock(board);

    uint64_t edges = 0;
    const clock_t start = clock();
    tms_observe(board, &(tms_observer){.on_pins = count_edges, .user = &edges});
    tms_watch(board, 0, UINT32_MAX);
    tms_advance(board, TMS_S(1));
    printf("edges %" PRIu64 "\ncpu_s %.6f\n", edges, (double)(clock() - start) / CLOCKS_PER_SEC);
    tms_board_free(board);
    return 0;
}
