/* Shorthand for the tests of the core. Every call that should succeed is checked. */
#ifndef TMS_TESTS_CORE_WORKBENCH_H
#define TMS_TESTS_CORE_WORKBENCH_H

#include "tests/support/check.h"
#include "tmsim.h"

#define OK(call) CHECK_EQ((call), TMS_OK)
#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})
/* One transfer to the first chip, on whichever bus it has. */
#define SEND(board, ...) send_bytes((board), BYTES(__VA_ARGS__))
#define CHECK_FINDINGS(board, rules) check_findings((board), (rules), __FILE__, __LINE__)

tms_board *board_of(const char *chips);
void send_bytes(tms_board *board, const uint8_t *bytes, size_t count);
/* A command and then `count` bytes that start at `first` and rise by `step`. */
void send_ramp(tms_board *board, uint8_t command, size_t count, uint8_t first, uint8_t step);
/* The first chip set up properly and lit all over at level 128. */
void light_up(tms_board *board);
void set_time(tms_board *board, const char *name, tms_ps time_ps);
void hold(tms_board *board, const char *pin, tms_drive drive, tms_ps time_ps);
/* A packet of `count` slots, each its own number. */
void send_packet(tms_board *board, size_t count);

tms_led led(tms_board *board, const char *name);
uint32_t reg(tms_board *board, const char *name);
tms_chip_state state(tms_board *board, size_t chip);
uint32_t word_of(tms_board *board, size_t chip);
/* The finding or note of this rule, which must exist. */
const tms_finding *finding(tms_board *board, const char *rule);
/* The warnings and errors must be exactly `rules`, parted by spaces, gravest and earliest first. */
void check_findings(tms_board *board, const char *rules, const char *file, int line);

/* The time at which a pin next goes to `level`, within 10 ms. The board runs on to that time. */
tms_ps next_edge(tms_board *board, size_t chip, const char *pin, bool level);

/* The host's side of a run, to play again into another board as an analyser would have seen it. */
typedef struct {
    tms_step *steps;
    size_t count;
    size_t capacity;
    uint64_t first_levels;
} recording;

void record(tms_board *board, recording *tape);
typedef struct {
    tms_ps from_ps;
    tms_ps to_ps;
    tms_ps sample_ps; /* 0: exact */
    uint64_t inverted;
} excerpt;
/* Replays part of the tape into a new board, and frees the tape. */
tms_board *replay(recording *tape, const char *chips, excerpt part);

#endif
