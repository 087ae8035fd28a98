/* What a timer's control bits mean. */
#include "timers.h"

static const wave_mode narrow_modes[8] = {
    {WAVE_PLAIN, TOP_FIXED, 0xFF}, {WAVE_PHASE, TOP_FIXED, 0xFF}, {WAVE_PLAIN, TOP_COMPARE_A, 0},
    {WAVE_FAST, TOP_FIXED, 0xFF},  {WAVE_PLAIN, TOP_FIXED, 0xFF}, {WAVE_PHASE, TOP_COMPARE_A, 0},
    {WAVE_PLAIN, TOP_FIXED, 0xFF}, {WAVE_FAST, TOP_COMPARE_A, 0},
};

static const wave_mode wide_modes[16] = {
    {WAVE_PLAIN, TOP_FIXED, 0xFFFF},
    {WAVE_PHASE, TOP_FIXED, 0xFF},
    {WAVE_PHASE, TOP_FIXED, 0x1FF},
    {WAVE_PHASE, TOP_FIXED, 0x3FF},
    {WAVE_PLAIN, TOP_COMPARE_A, 0},
    {WAVE_FAST, TOP_FIXED, 0xFF},
    {WAVE_FAST, TOP_FIXED, 0x1FF},
    {WAVE_FAST, TOP_FIXED, 0x3FF},
    {WAVE_PHASE_AND_FREQUENCY, TOP_CAPTURE, 0},
    {WAVE_PHASE_AND_FREQUENCY, TOP_COMPARE_A, 0},
    {WAVE_PHASE, TOP_CAPTURE, 0},
    {WAVE_PHASE, TOP_COMPARE_A, 0},
    {WAVE_PLAIN, TOP_CAPTURE, 0},
    {WAVE_PLAIN, TOP_FIXED, 0xFFFF},
    {WAVE_FAST, TOP_CAPTURE, 0},
    {WAVE_FAST, TOP_COMPARE_A, 0},
};

/* Timer 1 of the ATtiny25 family, with four clock bits and OCR1C as its top. */
static bool is_high_speed(const avr_timer_t *io) {
    return io->cs[3].reg != 0;
}

/* The first ATmegas keep all of an 8-bit timer's control bits in one register. */
static bool has_one_register(const avr_timer_t *io) {
    return io->wgm[2].reg == 0;
}

static wave_mode read_wave_mode(avr_timer_t *io, avr_t *avr) {
    enum { CTC1 = 0x80, PWM1A = 0x40, WGM0_BIT = 6, WGM1_BIT = 3 };
    const uint8_t control = avr->data[io->cs[0].reg];
    if (is_high_speed(io)) {
        return (wave_mode){control & PWM1A ? WAVE_FAST : WAVE_PLAIN,
                           control & (CTC1 | PWM1A) ? TOP_COMPARE_C : TOP_FIXED, 0xFF};
    }
    if (has_one_register(io)) {
        return narrow_modes[(control >> WGM0_BIT & 1) | (control >> WGM1_BIT & 1) << 1];
    }
    const uint8_t mode = avr_regbit_get_array(avr, io->wgm, ARRAY_SIZE(io->wgm));
    return io->r_tcnth != 0 ? wide_modes[mode] : narrow_modes[mode];
}

static output_mode read_output_mode(const timer *unit, const avr_t *avr, size_t channel) {
    const avr_timer_t *io = unit->io;
    if (unit->pins[channel] == NO_PIN) {
        return OUTPUT_OFF;
    }
    const output_mode mode =
        3 & (has_one_register(io) ? avr->data[io->cs[0].reg] >> 4
                                  : avr->data[io->wgm[0].reg] >> (6 - 2 * channel));
    /* In PWM only channel A can toggle, and only under a top that the firmware sets. */
    const wave_mode *wave = &unit->state.mode;
    const bool may_toggle = wave->kind == WAVE_PLAIN || (channel == 0 && wave->source != TOP_FIXED);
    return mode == OUTPUT_TOGGLE && !may_toggle ? OUTPUT_OFF : mode;
}

static void read_clock(timer *unit, avr_t *avr) {
    enum { FIRST_FROM_A_PIN = 6 };
    static const uint8_t usual_bits[8] = {0, 0, 3, 6, 8, 10};
    static const uint8_t asynchronous_bits[8] = {0, 0, 3, 5, 6, 7, 8, 10};
    avr_timer_t *io = unit->io;
    const uint8_t choice = avr_regbit_get_array(avr, io->cs, ARRAY_SIZE(io->cs));
    const bool is_usual = io->as2.reg == 0 && !is_high_speed(io);
    unit->is_running = choice != 0 && !(is_usual && choice >= FIRST_FROM_A_PIN);
    unit->has_crystal = avr_regbit_get(avr, io->as2);
    if (is_high_speed(io)) {
        unit->prescaler_bits = (uint8_t)(choice > 0 ? choice - 1 : 0);
    } else {
        unit->prescaler_bits = (is_usual ? usual_bits : asynchronous_bits)[choice];
    }
}

void timer_configure(timer *unit, avr_t *avr) {
    counter *state = &unit->state;
    read_clock(unit, avr);
    state->mode = read_wave_mode(unit->io, avr);
    state->is_falling = state->is_falling && state->mode.kind >= WAVE_PHASE;
    for (size_t i = 0; i < CHANNELS; i++) {
        state->output_modes[i] = read_output_mode(unit, avr, i);
        state->compare[i] = state->mode.kind == WAVE_PLAIN ? state->buffered[i] : state->compare[i];
    }
}
