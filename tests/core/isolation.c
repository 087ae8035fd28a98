/* Boards share nothing, and allocate nothing once they run. */
#include <pthread.h>
#include <stdatomic.h>

#include "tests/core/traffic.h"

static atomic_size_t allocations;

/* The linker's --wrap dictates these names. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *old, size_t size);

void *__wrap_malloc(size_t size) {
    allocations++;
    return __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size) {
    allocations++;
    return __real_calloc(count, size);
}

void *__wrap_realloc(void *old, size_t size) {
    allocations++;
    return __real_realloc(old, size);
}
/* NOLINTEND(bugprone-reserved-identifier) */

static void hash_pins(void *user, tms_ps time_ps, size_t chip, uint32_t pins, uint32_t changed) {
    uint64_t *const hash = user;
    *hash = *hash * 1000003 + time_ps + chip + pins + changed;
}

static tms_board *hashed_board(void *hash) {
    tms_board *const board = board_of(TRAFFIC_BOARD);
    OK(tms_observe(board, &(tms_observer){.on_pins = hash_pins, .user = hash}));
    for (size_t chip = 0; chip < tms_chip_count(board); chip++) {
        OK(tms_watch(board, chip, UINT32_MAX));
    }
    return board;
}

static void drive(tms_board *board) {
    uint64_t seed = 7;
    tms_light_start(board);
    for (int i = 0; i < 200; i++) {
        random_traffic(board, &seed);
    }
    CHECK(tms_finding_count(board, TMS_WARNING) > 0);
}

static void a_running_board_allocates_nothing(void) {
    uint64_t hash = 0;
    tms_board *const board = hashed_board(&hash);
    const size_t before = allocations;
    CHECK(before > 0);
    drive(board);
    CHECK_EQ(allocations, before);
    tms_board_free(board);
}

static void *run(void *hash) {
    tms_board *const board = hashed_board(hash);
    drive(board);
    tms_board_free(board);
    return NULL;
}

static void boards_on_four_threads_give_the_edges_of_one(void) {
    pthread_t threads[4];
    uint64_t hashes[COUNT(threads)] = {0};
    uint64_t alone = 0;
    run(&alone);
    for (size_t i = 0; i < COUNT(threads); i++) {
        CHECK_EQ(pthread_create(&threads[i], NULL, run, &hashes[i]), 0);
    }
    for (size_t i = 0; i < COUNT(threads); i++) {
        CHECK_EQ(pthread_join(threads[i], NULL), 0);
        CHECK_EQ(hashes[i], alone);
    }
}

int main(void) {
    RUN(a_running_board_allocates_nothing);
    RUN(boards_on_four_threads_give_the_edges_of_one);
    return 0;
}
