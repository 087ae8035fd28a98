/* Seeded random traffic. It keeps to no slot or period, and some of it is malformed. */
#ifndef TMS_TWINS_TRAFFIC_H
#define TMS_TWINS_TRAFFIC_H

#include "recording.h"
#include "tests/support/check.h"

/* The board has one bus, so its nets are that bus's. */
typedef struct {
    tms_board *board;
    recording *record;
    uint64_t seed;
    bool leaves_bi_open;
    bool sends_odd_start_codes;
} traffic;

void traffic_serial(traffic *host);
void traffic_rz(traffic *host);
void traffic_dmx(traffic *host);
void traffic_dmx_on_ai_alone(traffic *host);
void traffic_dmx_start_codes(traffic *host);
void traffic_dmx_addresses(traffic *host);

static inline uint64_t pick(traffic *host, uint64_t low, uint64_t high) {
    return random_in(&host->seed, low, high);
}

static inline bool one_in(traffic *host, uint64_t odds) {
    return pick(host, 1, odds) == 1;
}

/* The ends of the range come up more often than chance would bring them. */
static inline uint8_t pick_level(traffic *host) {
    static const uint8_t ends[] = {0, 1, 254, 255};
    return one_in(host, 4) ? ends[pick(host, 0, 3)] : (uint8_t)pick(host, 0, 255);
}

static inline void hold(traffic *host, tms_ps duration_ps) {
    CHECK_EQ(tms_advance(host->board, duration_ps), TMS_OK);
}

static inline void drive(traffic *host, uint64_t nets, uint64_t high) {
    CHECK_EQ(tms_nets_drive(host->board, nets, high, 0), TMS_OK);
}

/* Waits so that `lead_ps` later a slot starts, or is just ahead or just past by `nudge_ps`. */
static inline void aim_at_slot_start(traffic *host, tms_ps lead_ps, tms_ps nudge_ps) {
    tms_chip_state state;
    const size_t chip = pick(host, 0, tms_chip_count(host->board) - 1);
    CHECK_EQ(tms_chip_state_get(host->board, chip, &state), TMS_OK);
    tms_ps target_ps = state.slot_end_ps - nudge_ps + pick(host, 0, 2) * nudge_ps;
    while (target_ps <= tms_now(host->board) + lead_ps) {
        target_ps += state.slot_end_ps - state.slot_start_ps;
    }
    hold(host, target_ps - lead_ps - tms_now(host->board));
}

#endif
