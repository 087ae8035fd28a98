/* The timers. simavr's lose their count when they are stopped or loaded, lack the dual-slope modes
 * and move their pins late, so we take only its map of their registers. */
#ifndef TMS_AVR_TIMERS_H
#define TMS_AVR_TIMERS_H

#include <avr_timer.h>

#include "counter.h"
#include "ports.h"

typedef struct {
    avr_timer_t *io;
    avr_int_vector_t *vectors[EVENT_COUNT]; /* NULL for an event that it does not report */
    pin_id pins[CHANNELS];
    bool has_pin[CHANNELS]; /* it overrides the PORT bit */
    counter state;
    bool is_running;
    bool has_crystal; /* it counts 32,768 Hz in place of the CPU's clock */
    uint8_t prescaler_bits;
    uint8_t high_byte; /* on its way to or from a 16-bit register */
    uint64_t cycle;    /* that `state` stands at */
    uint64_t due;
    uint32_t idle_events; /* in a row that the firmware and the board could not notice */
} timer;

typedef struct timers timers;

typedef struct {
    timers *owner;
    uint16_t address;
    uint8_t users; /* a bit for each timer that has a share in it */
} timer_register;

struct timers {
    device clocked;
    core *cpu;
    ports *pins;
    bool is_held;
    size_t count;
    timer each[TIMERS_MAX];
    timer_register registers[MAX_IOs];
};

void timers_attach(timers *all, core *cpu, ports *pins);

/* timer_modes.c. Reads the clock, the waveform mode and the output modes from the registers. */
void timer_configure(timer *unit, avr_t *avr);

#endif
