#include "shifter.h"

enum { HALF_BITS = 16 };

static uint8_t current_bit(const shifter *shift, uint32_t half_bits) {
    return (uint8_t)(shift->lsb_first ? 1U << half_bits / 2 : 0x80U >> half_bits / 2);
}

static bool samples_next(const shifter *shift) {
    return (shift->half_bits % 2 == 0) != shift->samples_late;
}

void shifter_drive_clock(const shifter *shift, ports *pins) {
    const bool is_high = shift->idles_high != (shift->half_bits % 2 == 1);
    ports_override(pins, shift->clock_pin, is_high ? PIN_HIGH_IF_OUTPUT : PIN_LOW_IF_OUTPUT);
}

void shifter_begin(shifter *shift, ports *pins, uint8_t byte) {
    shift->sending = byte;
    shift->received = 0;
    shift->half_bits = 0;
    if (!shift->samples_late) {
        shift->output = byte & current_bit(shift, 0);
    }
    pins->activity[shift->clock_pin].sent |= SENT_SPI_CLOCK;
}

bool shifter_step(shifter *shift, ports *pins, uint64_t cycle) {
    const uint8_t ending_bit = current_bit(shift, shift->half_bits);
    const bool samples = samples_next(shift);
    shift->half_bits++;
    if (samples) {
        shift->received |= ports_level(pins, shift->input_pin, cycle) ? ending_bit : 0;
    } else if (shift->half_bits < HALF_BITS) {
        shift->output = shift->sending & current_bit(shift, shift->half_bits);
    }
    shifter_drive_clock(shift, pins);
    return shift->half_bits == HALF_BITS;
}

uint32_t shifter_wait(shifter *shift, ports *pins) {
    if (pins->board == NULL || ports_is_wired(pins, shift->clock_pin) ||
        ports_is_wired(pins, shift->input_pin)) {
        return 1;
    }
    const bool input = ports_level(pins, shift->input_pin, 0);
    const uint32_t first = shift->half_bits;
    for (; shift->half_bits + 1 < HALF_BITS; shift->half_bits++) {
        const bool next_output = shift->sending & current_bit(shift, shift->half_bits + 1U);
        if (samples_next(shift)) {
            shift->received |= input ? current_bit(shift, shift->half_bits) : 0;
        } else if (next_output != shift->output) {
            break;
        }
    }
    const uint32_t passed = shift->half_bits - first;
    pins->activity[shift->clock_pin].edges += (passed + 1) & ~1U; /* the pulses that it will miss */
    return passed + 1;
}
