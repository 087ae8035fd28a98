/* The work that both receivers do for every edge. It is inline because it is most of a replay's
 * time. */
#ifndef TMS_PROTOCOLS_CLOCKED_STEP_H
#define TMS_PROTOCOLS_CLOCKED_STEP_H

#include "protocols/clocked.h"

tms_verdict tms_clocked_judge(tms_clocked *wires, tms_clocked_time time, tms_ps now_ps,
                              tms_ps width_ps, tms_ps resolution_ps);
void tms_clocked_check_early_times(tms_clocked *wires, tms_ps resolution_ps);
void tms_clocked_start(tms_clocked *wires, tms_ps now_ps, tms_ps resolution_ps);
void tms_clocked_stop(tms_clocked *wires, tms_ps now_ps, tms_ps resolution_ps);

static inline void tms_clocked_check(tms_clocked *wires, tms_clocked_time time, tms_ps now_ps,
                                     tms_ps width_ps, tms_ps resolution_ps) {
    if (width_ps >= wires->known_good_ps[time]) {
        return;
    }
    if (wires->clocks < 2) {
        wires->early[time].at_ps = now_ps;
        wires->early[time].width_ps = width_ps;
        wires->early_mask |= 1U << time;
    } else if (tms_clocked_judge(wires, time, now_ps, width_ps, resolution_ps) == TMS_BROKEN) {
        wires->short_undecided |= 1U << time;
    }
}

/* A time that was short in a cycle of legal length is a fault of its own. */
static inline void tms_clocked_attribute_short_times(tms_clocked *wires) {
    wires->short_on_their_own |= wires->is_clock_fast ? 0 : wires->short_undecided;
    wires->short_undecided = 0;
}

static inline void tms_clocked_rises(tms_clocked *wires, tms_ps now_ps, tms_ps resolution_ps) {
    if (++wires->clocks == 2) {
        tms_clocked_check_early_times(wires, resolution_ps);
    }
    tms_clocked_check(wires, TMS_T_LOW, now_ps, now_ps - wires->fall_ps, resolution_ps);
    if (wires->data_ps != TMS_NEVER && !wires->is_data_ignored) {
        tms_clocked_check(wires, TMS_T_SETUP, now_ps, now_ps - wires->data_ps, resolution_ps);
    }
    if (wires->clocks >= 2) {
        const tms_ps period_ps = now_ps - wires->rise_ps;
        wires->is_clock_fast =
            period_ps < wires->known_good_ps[TMS_T_PERIOD] &&
            tms_clocked_judge(wires, TMS_T_PERIOD, now_ps, period_ps, resolution_ps) != TMS_KEPT;
        tms_clocked_attribute_short_times(wires);
    }
    wires->rise_ps = now_ps;
}

static inline void tms_clocked_falls(tms_clocked *wires, tms_ps now_ps, tms_ps resolution_ps) {
    if (wires->clocks == 0) {
        tms_clocked_check(wires, TMS_T_START_HOLD, now_ps, now_ps - wires->start_ps, resolution_ps);
    } else {
        tms_clocked_check(wires, TMS_T_HIGH, now_ps, now_ps - wires->rise_ps, resolution_ps);
    }
    wires->fall_ps = now_ps;
    wires->data_ps = TMS_NEVER;
}

static inline void tms_clocked_data_changes(tms_clocked *wires, tms_ps now_ps,
                                            tms_ps resolution_ps) {
    if (wires->data_ps == TMS_NEVER && wires->limits[TMS_T_HOLD].limit_ps != 0) {
        tms_clocked_check(wires, TMS_T_HOLD, now_ps, now_ps - wires->fall_ps, resolution_ps);
    }
    wires->data_ps = now_ps;
}

/* When both lines change at once, the data changed while the clock was low. */
static inline tms_symbol tms_clocked_step(tms_clocked *wires, tms_ps now_ps, uint32_t lines,
                                          tms_ps resolution_ps) {
    const uint32_t changed = (lines ^ wires->lines) & (TMS_CLOCK_LINE | TMS_DATA_LINE);
    const bool is_clock_high = (lines & TMS_CLOCK_LINE) != 0;
    wires->lines = lines;
    if (changed == TMS_DATA_LINE && is_clock_high) {
        if (wires->is_data_ignored) {
            return TMS_SYMBOL_NONE;
        }
        if ((lines & TMS_DATA_LINE) == 0) {
            tms_clocked_start(wires, now_ps, resolution_ps);
            return TMS_SYMBOL_START;
        }
        if (wires->in_transfer) {
            tms_clocked_stop(wires, now_ps, resolution_ps);
            return TMS_SYMBOL_STOP;
        }
    }
    if (!wires->in_transfer) {
        wires->stray_edges += wires->awaits_first_start ? changed & TMS_CLOCK_LINE : 0;
        return TMS_SYMBOL_NONE;
    }
    const bool has_clock_changed = (changed & TMS_CLOCK_LINE) != 0;
    if (has_clock_changed && !is_clock_high) {
        tms_clocked_falls(wires, now_ps, resolution_ps);
    }
    if ((changed & TMS_DATA_LINE) != 0) {
        tms_clocked_data_changes(wires, now_ps, resolution_ps);
    }
    if (has_clock_changed && is_clock_high) {
        tms_clocked_rises(wires, now_ps, resolution_ps);
    }
    return !has_clock_changed ? TMS_SYMBOL_NONE : is_clock_high ? TMS_SYMBOL_RISE : TMS_SYMBOL_FALL;
}

#endif
