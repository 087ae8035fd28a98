#include "models/scan.h"

#include <math.h>
#include <string.h>

#include "sim/kernel.h"

bool tms_scan_init(tms_scan *scan, tms_arena *arena, const tms_type *type, tms_pulse_shape pulse) {
    scan->row_count = type->rows;
    scan->column_count = type->columns;
    scan->pulse = pulse;
    scan->shown = tms_arena_take(arena, type->columns * sizeof *scan->shown);
    scan->levels = tms_arena_take(arena, (size_t)type->rows * type->columns * sizeof *scan->levels);
    scan->off_ps = tms_arena_take(arena, type->columns * sizeof *scan->off_ps);
    return scan->shown != NULL && scan->levels != NULL && scan->off_ps != NULL;
}

static void begin_slot(tms_scan *scan, uint64_t tick, uint32_t row) {
    scan->now = scan->next;
    scan->tick = tick;
    scan->row = (uint8_t)row;
    scan->start_ps = tms_tick_time(&scan->clock, tick);
    scan->end_ps = tms_tick_time(&scan->clock, tick + scan->now.slot_ticks);
    scan->row_off_ps = scan->now.is_scanning ? TMS_NEVER : scan->start_ps;
    scan->light_off_ps = scan->now.is_lit ? TMS_NEVER : scan->start_ps;
    scan->has_off_times = false;
    for (size_t column = 0; column < scan->column_count; column++) {
        scan->shown[column] = scan->levels[(size_t)row * scan->column_count + column];
    }
}

void tms_scan_start(tms_scan *scan, uint64_t frequency_hz, tms_ps now_ps) {
    scan->clock = tms_oscillator_start(frequency_hz, now_ps);
    scan->carried = 0;
    begin_slot(scan, 0, 0);
}

static uint32_t ticks_of(const tms_scan *scan, const tms_scan_settings *settings, uint8_t level) {
    return (scan->pulse.gamma != NULL ? scan->pulse.gamma[level] : level) * settings->step_ticks;
}

static void find_off_times(tms_scan *scan) {
    if (scan->has_off_times) {
        return;
    }
    const tms_ps last_ps = tms_earlier(scan->end_ps, scan->light_off_ps);
    for (size_t column = 0; column < scan->column_count; column++) {
        const uint32_t ticks = ticks_of(scan, &scan->now, scan->shown[column]);
        const tms_ps off_ps = tms_tick_time(&scan->clock, scan->tick + ticks) + scan->pulse.base_ps;
        scan->off_ps[column] =
            scan->shown[column] == 0 ? scan->start_ps : tms_earlier(off_ps, last_ps);
    }
    scan->row_off_ps = tms_earlier(scan->row_off_ps,
                                   tms_tick_time(&scan->clock, scan->tick + scan->now.row_ticks));
    scan->has_off_times = true;
}

/* Whether a pulse of this level, with its base, lasts the whole slot. */
static bool fills_slot(const tms_scan *scan, const tms_scan_settings *settings, uint8_t level) {
    const uint64_t rest_ticks = settings->slot_ticks - ticks_of(scan, settings, level);
    return level > 0 && rest_ticks * scan->clock.span_ps <= scan->pulse.base_ps * scan->clock.ticks;
}

static void add_light(tms_light *light, int64_t on_ps, double current_ma) {
    light->on_ps += (tms_ps)on_ps;
    light->charge_ma_ps += (double)on_ps * current_ma;
}

/* Adds `sign` times what the slot under way has given up to `now_ps`. The meters count a staggered
 * pulse whole with its slot, so the part of it that is still to come counts as negative. */
static void add_slot_so_far(tms_scan *scan, tms_ps now_ps, int64_t sign, tms_light *lights) {
    find_off_times(scan);
    for (size_t column = 0; column < scan->column_count; column++) {
        const tms_ps on_ps = scan->start_ps + column * scan->pulse.stagger_ps;
        const tms_ps width_ps = scan->off_ps[column] - scan->start_ps;
        const bool is_carried = (scan->carried >> column & 1) != 0;
        const int64_t lit_ps = now_ps >= on_ps ? (int64_t)tms_earlier(now_ps - on_ps, width_ps)
                               : is_carried    ? -(int64_t)(on_ps - now_ps)
                                               : 0;
        add_light(&lights[(size_t)scan->row * scan->column_count + column], sign * lit_ps,
                  scan->now.current_ma);
    }
}

/* The light of `count` whole slots with the next settings, from `tick` and `row` on. */
static void meter_whole_slots(tms_scan *scan, uint64_t tick, uint32_t row, uint64_t count) {
    const tms_scan_settings *const next = &scan->next;
    for (uint32_t turn = 0; next->is_lit && turn < next->rows && turn < count; turn++) {
        tms_pulse_train train = {.first_tick = tick + (uint64_t)turn * next->slot_ticks,
                                 .period_ticks = (uint64_t)next->rows * next->slot_ticks,
                                 .count = (count - turn - 1) / next->rows + 1};
        const size_t first = (size_t)((row + turn) % next->rows) * scan->column_count;
        for (size_t led = first; led < first + scan->column_count; led++) {
            const uint8_t level = scan->levels[led];
            const bool is_full = fills_slot(scan, next, level);
            const tms_ps base_ps = level == 0 || is_full ? 0 : scan->pulse.base_ps;
            train.width_ticks = is_full ? next->slot_ticks : ticks_of(scan, next, level);
            const tms_ps on_ps = tms_pulse_train_time(&scan->clock, &train) + train.count * base_ps;
            add_light(&scan->meter[led], (int64_t)on_ps, next->current_ma);
        }
    }
}

static uint32_t full_columns(const tms_scan *scan, const tms_scan_settings *settings,
                             const uint8_t *levels) {
    uint32_t columns = 0;
    for (uint32_t column = 1; column < scan->column_count; column++) {
        columns |= (uint32_t)fills_slot(scan, settings, levels[column]) << column;
    }
    return columns;
}

void tms_scan_jump(tms_scan *scan, tms_ps now_ps) {
    const tms_scan_settings *const next = &scan->next;
    const uint64_t tick = scan->tick + scan->now.slot_ticks;
    const uint32_t row = scan->row + 1U < next->rows ? scan->row + 1U : 0;
    const uint64_t skipped = (tms_tick_at(&scan->clock, now_ps) - tick) / next->slot_ticks;
    if (scan->is_metering) {
        add_slot_so_far(scan, TMS_NEVER, 1, scan->meter);
        meter_whole_slots(scan, tick, row, skipped);
    }
    if (scan->pulse.stagger_ps != 0) {
        /* Only a chip with one row staggers, and it never switches off. */
        scan->carried = skipped > 0 ? full_columns(scan, next, scan->levels)
                                    : full_columns(scan, &scan->now, scan->shown);
    }
    begin_slot(scan, tick + skipped * next->slot_ticks,
               next->rows <= 1 ? 0 : (uint32_t)((row + skipped) % next->rows));
}

void tms_scan_halt(tms_scan *scan, tms_ps now_ps) {
    tms_scan_catch_up(scan, now_ps);
    if (scan->is_metering) {
        add_slot_so_far(scan, now_ps, 1, scan->meter);
    }
}

void tms_scan_set(tms_scan *scan, tms_ps now_ps, tms_scan_settings settings) {
    tms_scan_catch_up(scan, now_ps);
    scan->next = settings;
    if (settings.is_lit) {
        return;
    }
    const tms_ps next_tick_ps = tms_tick_time(&scan->clock, tms_tick_at(&scan->clock, now_ps) + 1);
    scan->light_off_ps = tms_earlier(scan->light_off_ps, next_tick_ps);
    if (!settings.is_scanning) {
        scan->row_off_ps = tms_earlier(scan->row_off_ps, next_tick_ps);
    }
    scan->has_off_times = false;
}

tms_scan_outputs tms_scan_outputs_at(tms_scan *scan, tms_ps now_ps) {
    tms_scan_catch_up(scan, now_ps);
    find_off_times(scan);
    /* A chip that is off and stays off has no next edge, however long it is watched. */
    const bool is_running = scan->next.is_scanning || scan->row_off_ps >= scan->end_ps;
    tms_scan_outputs outputs = {.next_ps = is_running ? scan->end_ps : TMS_NEVER};
    if (now_ps < scan->row_off_ps) {
        outputs.rows = 1U << scan->row;
        outputs.next_ps = tms_earlier(outputs.next_ps, scan->row_off_ps);
    }
    tms_ps delay_ps = 0;
    for (uint32_t column = 0; column < scan->column_count; column++) {
        const tms_ps on_ps = scan->start_ps + delay_ps;
        const tms_ps off_ps = scan->off_ps[column] + delay_ps;
        if (now_ps < on_ps) {
            outputs.columns |= scan->carried & 1U << column;
            outputs.next_ps = tms_earlier(outputs.next_ps, on_ps);
        } else {
            outputs.columns |= (uint32_t)(now_ps < off_ps) << column;
            outputs.next_ps = tms_earlier(outputs.next_ps, now_ps < off_ps ? off_ps : TMS_NEVER);
        }
        delay_ps += scan->pulse.stagger_ps;
    }
    return outputs;
}

static double tick_ps(const tms_scan *scan) {
    return (double)scan->clock.span_ps / (double)scan->clock.ticks;
}

double tms_scan_duty_of(const tms_scan *scan, uint8_t level) {
    const tms_scan_settings *const next = &scan->next;
    const double base_ticks = level == 0 ? 0 : (double)scan->pulse.base_ps / tick_ps(scan);
    return fmin(ticks_of(scan, next, level) + base_ticks, next->slot_ticks) /
           (next->slot_ticks * next->rows);
}

double tms_scan_duty(const tms_scan *scan, size_t led) {
    const bool is_shown = scan->next.is_lit && led / scan->column_count < scan->next.rows;
    return is_shown ? tms_scan_duty_of(scan, scan->levels[led]) : 0;
}

double tms_scan_frame_ps(const tms_scan *scan) {
    return scan->next.slot_ticks * scan->next.rows * tick_ps(scan);
}

static size_t meter_size(const tms_scan *scan) {
    return (size_t)scan->row_count * scan->column_count * sizeof *scan->meter;
}

void tms_scan_meter_start(tms_scan *scan, tms_ps now_ps) {
    scan->is_metering = false;
    tms_scan_catch_up(scan, now_ps);
    memset(scan->meter, 0, meter_size(scan));
    add_slot_so_far(scan, now_ps, -1, scan->meter);
    scan->is_metering = true;
}

void tms_scan_meter_read(tms_scan *scan, tms_ps now_ps, tms_light *lights) {
    if (!scan->is_metering) {
        memset(lights, 0, meter_size(scan));
        return;
    }
    tms_scan_catch_up(scan, now_ps);
    memcpy(lights, scan->meter, meter_size(scan));
    add_slot_so_far(scan, now_ps, 1, lights);
}
