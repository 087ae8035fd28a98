/* bench_boards rz|dmx CHIPS: the same amount of changing traffic into a small or a large board,
 * through the library, so that no file reader dilutes the cost of the chips. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <tmsim.h>

enum { RZ_WORDS = 128 * 1024, DMX_PACKETS = 100, DMX_CHANNELS = 4096, CHIPS_MAX = 1365 };

static uint32_t next_random(uint64_t *seed) {
    *seed = *seed * UINT64_C(6364136223846793005) + 1;
    return (uint32_t)(*seed >> 32);
}

/* Each sends its traffic, and leaves the levels that the last frame should give in `levels`. */
static void send_words(tms_board *board, size_t chips, uint8_t *levels) {
    uint32_t words[CHIPS_MAX] = {0};
    uint64_t seed = 1;
    for (size_t sent = 0; sent < RZ_WORDS; sent += chips) {
        for (size_t i = 0; i < chips; i++) {
            words[i] = next_random(&seed);
        }
        tms_rz_write(board, words, chips);
    }
    for (size_t bit = 0; bit < 32 * chips; bit++) {
        levels[bit] = words[bit / 32] >> bit % 32 & 1;
    }
}

static void send_packets(tms_board *board, uint8_t *levels) {
    uint64_t seed = 1;
    tms_bus_set_rate(board, 0, 1e6);
    for (size_t packet = 0; packet < DMX_PACKETS; packet++) {
        for (size_t i = 0; i < DMX_CHANNELS; i++) {
            levels[i] = (uint8_t)next_random(&seed);
        }
        tms_dmx_write(board, 0, levels, DMX_CHANNELS);
    }
}

static size_t count_wrong(tms_board *board, const uint8_t *levels) {
    size_t wrong = tms_finding_count(board, TMS_WARNING);
    for (size_t chip = 0; chip < tms_chip_count(board); chip++) {
        tms_led leds[TMS_LEDS_MAX];
        const size_t count = tms_leds(board, chip, leds);
        for (size_t i = 0; i < count; i++) {
            wrong += leds[i].level != *levels++;
        }
    }
    return wrong;
}

/* getrusage() would count the parent's memory too, which the process had before exec(). */
static void print_peak_memory(void) {
    FILE *const status = fopen("/proc/self/status", "r");
    if (status == NULL) {
        return;
    }
    for (char line[128]; fgets(line, sizeof line, status) != NULL;) {
        if (strncmp(line, "VmHWM:", 6) == 0) {
            printf("peak_kb %lu\n", strtoul(line + 6, NULL, 10));
        }
    }
    fclose(status);
}

int main(int argc, char **argv) {
    static uint8_t levels[32 * CHIPS_MAX];
    const size_t chips = argc == 3 ? strtoul(argv[2], NULL, 10) : 0;
    if (chips == 0 || chips > CHIPS_MAX) {
        fprintf(stderr, "usage: bench_boards rz|dmx CHIPS (1 to %d)\n", CHIPS_MAX);
        return 2;
    }
    const bool is_chain = strcmp(argv[1], "rz") == 0;
    char text[40];
    snprintf(text, sizeof text, "%s:count=%zu", is_chain ? "tm3130" : "tm512bce", chips);

    const clock_t start = clock();
    tms_board *const board = tms_board_open(text, NULL);
    if (board == NULL) {
        return 2;
    }
    if (is_chain) {
        send_words(board, chips, levels);
    } else {
        send_packets(board, levels);
    }
    const size_t wrong = count_wrong(board, levels);
    printf("wrong %zu\nsimulated_s %.6f\ncpu_s %.6f\n", wrong, (double)tms_now(board) / 1e12,
           (double)(clock() - start) / CLOCKS_PER_SEC);
    print_peak_memory();
    tms_board_free(board);
    return 0;
}
