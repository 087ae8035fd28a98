#include "counter.h"

#include <string.h>

static uint16_t top_of(const counter *unit) {
    const uint16_t tops[] = {[TOP_FIXED] = unit->mode.fixed_top,
                             [TOP_COMPARE_A] = unit->compare[0],
                             [TOP_COMPARE_C] = unit->compare[2],
                             [TOP_CAPTURE] = unit->capture};
    return tops[unit->mode.source];
}

static bool is_dual_slope(const counter *unit) {
    return unit->mode.kind == WAVE_PHASE || unit->mode.kind == WAVE_PHASE_AND_FREQUENCY;
}

uint32_t counter_next_event(const counter *unit) {
    const uint16_t top = top_of(unit);
    const uint16_t end = unit->is_falling ? 0 : unit->count <= top ? top : unit->max;
    const int32_t direction = unit->is_falling ? -1 : 1;
    int32_t distance = unit->is_blocked ? 0 : (end - unit->count) * direction;
    for (size_t i = 0; i < CHANNELS; i++) {
        const int32_t to_match = (unit->compare[i] - unit->count) * direction;
        distance = to_match >= 0 && to_match < distance ? to_match : distance;
    }
    return (uint32_t)distance + 1;
}

static uint32_t match(counter *unit) {
    uint32_t events = 0;
    for (size_t i = 0; i < CHANNELS && !unit->is_blocked; i++) {
        const output_mode mode = unit->output_modes[i];
        if (unit->compare[i] != unit->count) {
            continue;
        }
        events |= 1U << i;
        if (mode == OUTPUT_TOGGLE) {
            unit->outputs[i] = !unit->outputs[i];
        } else if (mode != OUTPUT_OFF) {
            unit->outputs[i] = (mode == OUTPUT_SET) != unit->is_falling;
        }
    }
    return events;
}

static void take_buffers(counter *unit) {
    memcpy(unit->compare, unit->buffered, sizeof unit->compare);
}

static uint32_t tick_single_slope(counter *unit, bool is_at_top) {
    uint32_t events = match(unit);
    if (!is_at_top && unit->count != unit->max) {
        unit->count++;
        return events;
    }
    events |= (uint32_t)(unit->mode.kind == WAVE_FAST || unit->count == unit->max)
              << EVENT_OVERFLOW;
    unit->count = 0;
    for (size_t i = 0; i < CHANNELS && unit->mode.kind == WAVE_FAST; i++) {
        if (unit->output_modes[i] >= OUTPUT_CLEAR) {
            unit->outputs[i] = unit->output_modes[i] == OUTPUT_CLEAR;
        }
    }
    take_buffers(unit);
    return events;
}

static uint32_t tick_dual_slope(counter *unit, bool is_at_top) {
    const bool is_at_bottom = unit->count == 0 && (unit->is_falling || is_at_top);
    if (is_at_top || is_at_bottom) {
        unit->is_falling = !is_at_bottom;
    }
    if (unit->mode.kind == WAVE_PHASE ? is_at_top : is_at_bottom) {
        take_buffers(unit);
    }
    const uint32_t events = match(unit) | (uint32_t)is_at_bottom << EVENT_OVERFLOW;
    if (!is_at_top || !is_at_bottom) {
        unit->count = (uint16_t)((unit->count + (unit->is_falling ? -1 : 1)) & unit->max);
    }
    return events;
}

static uint32_t tick(counter *unit) {
    const bool is_top_hidden = unit->is_blocked && unit->mode.source != TOP_FIXED;
    const bool is_at_top = unit->count == top_of(unit) && !unit->is_falling && !is_top_hidden;
    const uint32_t events =
        is_dual_slope(unit) ? tick_dual_slope(unit, is_at_top) : tick_single_slope(unit, is_at_top);
    unit->is_blocked = false;
    return events | (uint32_t)(is_at_top && unit->mode.source == TOP_CAPTURE) << EVENT_CAPTURE;
}

/* Two of the counter's periods, after which even a toggling output is as it was. */
static uint64_t repeat_ticks(const counter *unit) {
    const uint64_t top = top_of(unit);
    return is_dual_slope(unit) && top > 0 ? 4 * top : 2 * (top + 1);
}

uint32_t counter_advance(counter *unit, uint64_t ticks) {
    /* By then it has taken its buffers, and has had each event that it ever will. */
    enum { EVENTS_TO_SETTLE = 32 };
    uint32_t events = 0;
    for (uint32_t made = 0; ticks > 0; made++) {
        ticks = made == EVENTS_TO_SETTLE ? ticks % repeat_ticks(unit) : ticks;
        const uint32_t next = counter_next_event(unit);
        const int32_t plain = (int32_t)(ticks < next ? ticks : next - 1);
        unit->count = (uint16_t)(unit->count + (unit->is_falling ? -plain : plain));
        if (ticks < next) {
            break;
        }
        events |= tick(unit);
        ticks -= next;
    }
    return events;
}
