#include "protocols/clocked_step.h"

#include "tmsim/text.h"

void tms_clocked_attach(tms_clocked *wires, const tms_limit_spec specs[TMS_T_COUNT],
                        const tms_device *device) {
    const tms_clocked_port *const port = device->port;
    for (size_t time = 0; time < TMS_T_COUNT; time++) {
        if (device->position == 0 || port->minimum_ps[time] > wires->limits[time].limit_ps) {
            tms_limit_init(&wires->limits[time], &specs[time], &device->subject,
                           port->minimum_ps[time]);
        }
    }
}

void tms_clocked_restart(tms_clocked *wires, uint32_t lines, bool is_recording) {
    wires->lines = lines;
    wires->awaits_first_start = is_recording;
    wires->in_transfer = false;
    wires->is_data_ignored = false;
    wires->stop_ps = TMS_NEVER;
    for (size_t time = 0; time < TMS_T_COUNT; time++) {
        wires->known_good_ps[time] = TMS_NEVER;
    }
}

bool tms_clocked_was_joined_late(const tms_bus *bus) {
    /* Setting up the pins may pulse the clock once. */
    return ((const tms_clocked *)bus->receiver)->stray_edges > 2;
}

tms_verdict tms_clocked_judge(tms_clocked *wires, tms_clocked_time time, tms_ps now_ps,
                              tms_ps width_ps, tms_ps resolution_ps) {
    tms_limit *const limit = &wires->limits[time];
    const tms_verdict verdict = tms_at_least(limit, now_ps, width_ps, resolution_ps);
    if (verdict == TMS_KEPT && !limit->subject->context->is_made_up) {
        wires->known_good_ps[time] = tms_earlier(wires->known_good_ps[time], width_ps);
    }
    return verdict;
}

void tms_clocked_check_early_times(tms_clocked *wires, tms_ps resolution_ps) {
    for (tms_clocked_time time = TMS_T_COUNT; time-- > 0;) {
        if ((wires->early_mask >> time & 1) != 0) {
            tms_clocked_check(wires, time, wires->early[time].at_ps, wires->early[time].width_ps,
                              resolution_ps);
        }
    }
}

void tms_clocked_start(tms_clocked *wires, tms_ps now_ps, tms_ps resolution_ps) {
    const bool is_repeated = wires->in_transfer && wires->clocks >= 2;
    wires->awaits_first_start = false;
    wires->clocks = 0;
    wires->early_mask = 0;
    if (is_repeated) {
        tms_clocked_check(wires, TMS_T_START_SETUP, now_ps, now_ps - wires->rise_ps, resolution_ps);
    } else if (wires->stop_ps != TMS_NEVER) {
        tms_clocked_check(wires, TMS_T_BUS_FREE, now_ps, now_ps - wires->stop_ps, resolution_ps);
    }
    wires->in_transfer = true;
    wires->start_ps = now_ps;
}

void tms_clocked_stop(tms_clocked *wires, tms_ps now_ps, tms_ps resolution_ps) {
    if (wires->clocks >= 2) {
        tms_clocked_check(wires, TMS_T_STOP_SETUP, now_ps, now_ps - wires->rise_ps, resolution_ps);
        tms_clocked_attribute_short_times(wires);
        wires->stop_ps = now_ps;
    }
    wires->in_transfer = false;
}

bool tms_clocked_may_miss_pulses(const tms_clocked *wires) {
    for (tms_clocked_time time = TMS_T_LOW; time <= TMS_T_HIGH; time++) {
        const tms_measurement *const worst = &wires->limits[time].worst;
        const bool was_one_sample = worst->width_ps < worst->resolution_ps * 3 / 2;
        if (was_one_sample && worst->resolution_ps > worst->limit_ps) {
            return true;
        }
    }
    return false;
}

tms_finding *tms_clocked_add_partial_byte(const tms_clocked *wires, const tms_subject *subject,
                                          const tms_rule *rule, const tms_tally *tally,
                                          tms_finding_list *list) {
    const bool is_unsure = tms_clocked_may_miss_pulses(wires);
    tms_finding *const finding = tms_finding_add_cause(
        list, subject, (tms_cause){rule, is_unsure ? TMS_NOTE : TMS_ERROR, ""}, tally);
    tms_finding_state(finding, "A START or STOP came %u bit%s into a byte for %s.", tally->detail,
                      tms_plural(tally->detail), tms_label_of(subject).text);
    if (is_unsure) {
        const tms_ps high_ps = wires->limits[TMS_T_HIGH].limit_ps;
        tms_finding_advise(finding,
                           "Some clock pulses last one sample, so the analyser may have missed "
                           "one, and it is no fault. Capture at %s or faster to decide it.",
                           tms_rate_text(2e12 / (double)high_ps).text);
        return NULL;
    }
    return finding;
}

const char *tms_clocked_partial_fate(const tms_tally *tally) {
    return tally->detail == 7 ? "The clock of that START or STOP counts as the eighth bit, so the "
                                "chip takes a wrong byte."
                              : "The chip drops the unfinished byte.";
}
