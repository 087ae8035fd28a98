/* A chain's fast path equals its chips wired pin to pin. */
#include "tests/core/workbench.h"

enum { CHIPS = 6, DO_PIN = 1 << 13 };

static uint64_t seed = 4;

/* A chip's pin words, with only the last of each instant. */
typedef struct {
    tms_step steps[40000];
    size_t count;
} trace;

static trace in_chain[CHIPS];
static trace alone[CHIPS];

static void keep(void *user, tms_ps time_ps, size_t chip, uint32_t pins, uint32_t changed) {
    (void)changed;
    trace *const own = (trace *)user + chip;
    own->count -= own->count > 0 && own->steps[own->count - 1].time_ps == time_ps ? 1 : 0;
    CHECK(own->count < COUNT(own->steps));
    own->steps[own->count++] = (tms_step){time_ps, pins};
}

static tms_board *watched(const char *chips, trace *traces) {
    tms_board *const board = board_of(chips);
    OK(tms_observe(board, &(tms_observer){.on_pins = keep, .user = traces}));
    for (size_t chip = 0; chip < tms_chip_count(board); chip++) {
        traces[chip].count = 0;
        OK(tms_watch(board, chip, UINT32_MAX));
    }
    return board;
}

/* Frames of any length, with stalls, stuck highs, and resets so near the threshold that the first
 * chip and the others can disagree about them. */
static void send_awkward_frames(tms_board *board) {
    for (int frame = 0; frame < 12; frame++) {
        for (uint64_t bits = random_in(&seed, 1, 32 * CHIPS + 40); bits > 0; bits--) {
            const uint64_t mishap = random_in(&seed, 0, 300);
            hold(board, "DIN", TMS_HIGH,
                 mishap == 0 ? TMS_US(random_in(&seed, 2, 400))
                             : random_in(&seed, TMS_NS(250), TMS_NS(1050)));
            hold(board, "DIN", TMS_LOW,
                 mishap == 1 ? TMS_US(60) : random_in(&seed, TMS_NS(600), TMS_NS(900)));
        }
        OK(tms_advance(board, random_in(&seed, TMS_NS(198700), TMS_NS(200200))));
    }
    OK(tms_advance(board, TMS_MS(1)));
}

static void every_pin_of_every_chip_matches(void) {
    for (int round = 0; round < 40; round++) {
        tms_board *const chain = watched("tm3130:count=6", in_chain);
        recording tape;
        record(chain, &tape);
        send_awkward_frames(chain);
        tms_board *const unwatched =
            replay(&tape, "tm3130:count=6", (excerpt){0, tms_now(chain), 0, 0});
        for (size_t chip = 0; chip < CHIPS; chip++) {
            const trace *const source = chip == 0 ? &in_chain[0] : &alone[chip - 1];
            tms_board *const single = watched("tm3130", &alone[chip]);
            for (size_t i = 0; i < source->count; i++) {
                const bool is_high = (source->steps[i].levels & (chip == 0 ? 1 : DO_PIN)) != 0;
                OK(tms_advance_to(single, source->steps[i].time_ps));
                OK(tms_net_drive(single, 0, is_high ? TMS_HIGH : TMS_LOW));
            }
            OK(tms_advance_to(single, tms_now(chain)));
            CHECK(alone[chip].count > 50);
            CHECK_EQ(alone[chip].count, in_chain[chip].count);
            CHECK(memcmp(alone[chip].steps, in_chain[chip].steps,
                         alone[chip].count * sizeof(tms_step)) == 0);
            CHECK_EQ(word_of(unwatched, chip), word_of(single, 0));
            tms_board_free(single);
        }
        tms_board_free(unwatched);
        tms_board_free(chain);
    }
}

static void a_frame_can_follow_a_reset_that_is_still_on_its_way(void) {
    static uint32_t words[4096];
    tms_board *const board = board_of("tm3130:count=4096");
    set_time(board, "reset", TMS_US(200));
    for (uint32_t frame = 1; frame <= 2; frame++) {
        for (uint32_t chip = 0; chip < COUNT(words); chip++) {
            words[chip] = frame << 16 | chip;
        }
        OK(tms_rz_write(board, words, COUNT(words)));
    }
    CHECK_EQ(word_of(board, 4095), 0x10FFF);
    OK(tms_advance(board, 4095 * TMS_NS(300)));
    CHECK_EQ(word_of(board, 4095), 0x20FFF);
    tms_board_free(board);
}

int main(void) {
    RUN(every_pin_of_every_chip_matches);
    RUN(a_frame_can_follow_a_reset_that_is_still_on_its_way);
    return 0;
}
