/* Going back in time gives the board as it was. */
#include "tests/core/traffic.h"

enum { MARKS = 600 };

static uint64_t digest(tms_board *board) {
    uint64_t hash = tms_finding_count(board, TMS_NOTE);
    for (size_t chip = 0; chip < tms_chip_count(board); chip++) {
        tms_led leds[TMS_LEDS_MAX];
        hash = hash * 1000003 + tms_chip_pins(board, chip);
        for (size_t i = tms_leds(board, chip, leds); i-- > 0;) {
            hash = hash * 1000003 + leds[i].level + (uint64_t)(leds[i].current_ma * 1e9);
        }
    }
    return hash;
}

static void seeking_and_playing_in_any_order_give_what_the_run_gave(void) {
    static tms_ps times_ps[MARKS];
    static uint64_t digests[MARKS];
    static tms_ps lit_ps[MARKS];
    tms_board *const board = board_of(TRAFFIC_BOARD);
    tms_timeline *const timeline = tms_timeline_record(board);
    tms_light lights[TMS_LEDS_MAX];
    uint64_t seed = 6;
    tms_ps end_ps = 0;
    for (size_t i = 0; i < MARKS; i++) {
        tms_light_start(board);
        OK(tms_advance(board, 1));
        random_traffic(board, &seed);
        times_ps[i] = tms_now(board);
        digests[i] = digest(board);
        tms_light_read(board, 7, lights);
        lit_ps[i] = lights[2].on_ps;
    }
    CHECK_EQ(tms_timeline_seek(timeline, 0), TMS_ERR_ARGUMENT);
    OK(tms_timeline_finish(timeline, &end_ps));
    CHECK_EQ(end_ps, times_ps[MARKS - 1]);
    for (int round = 0; round < 300; round++) {
        const size_t i = (size_t)random_in(&seed, 0, MARKS - 2);
        OK(tms_timeline_seek(timeline, times_ps[i]));
        CHECK_EQ(digest(board), digests[i]);
        tms_light_start(board);
        OK(tms_timeline_play(timeline, times_ps[i + 1]));
        CHECK_EQ(digest(board), digests[i + 1]);
        tms_light_read(board, 7, lights);
        CHECK_EQ(lights[2].on_ps, lit_ps[i + 1]);
    }
    tms_timeline_free(timeline);
    tms_board_free(board);
}

int main(void) {
    RUN(seeking_and_playing_in_any_order_give_what_the_run_gave);
    return 0;
}
