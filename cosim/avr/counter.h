/* What a timer does at each tick of its clock, as the datasheets' timing diagrams show it: a flag
 * is set, and an output moves, at the tick that leaves the matching count. */
#ifndef TMS_AVR_COUNTER_H
#define TMS_AVR_COUNTER_H

#include <stdbool.h>
#include <stdint.h>

enum { CHANNELS = 3 };

/* Bit numbers in a set of events. The first three are the channels' compare matches. */
enum { EVENT_OVERFLOW = CHANNELS, EVENT_CAPTURE, EVENT_COUNT };

typedef enum { WAVE_PLAIN, WAVE_FAST, WAVE_PHASE, WAVE_PHASE_AND_FREQUENCY } wave_kind;
typedef enum { TOP_FIXED, TOP_COMPARE_A, TOP_COMPARE_C, TOP_CAPTURE } top_source;
typedef enum { OUTPUT_OFF, OUTPUT_TOGGLE, OUTPUT_CLEAR, OUTPUT_SET } output_mode;

/* A row of a datasheet's table of waveform generation modes. */
typedef struct {
    wave_kind kind;
    top_source source;
    uint16_t fixed_top;
} wave_mode;

typedef struct {
    wave_mode mode;
    uint16_t max;
    uint16_t count;
    bool is_falling;
    bool is_blocked; /* a write to the count hides a match at the next tick */
    uint16_t capture;
    uint16_t compare[CHANNELS];
    uint16_t buffered[CHANNELS]; /* what the firmware wrote; the PWM modes take it once a period */
    output_mode output_modes[CHANNELS];
    bool outputs[CHANNELS];
} counter;

/* How many ticks on the next one is that does more than count; at least 1. */
uint32_t counter_next_event(const counter *unit);
/* Returns the events of all these ticks, in a time that does not grow with their number. */
uint32_t counter_advance(counter *unit, uint64_t ticks);

#endif
