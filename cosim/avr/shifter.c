#include "shifter.h"

enum { HALF_BITS = 16 };

static uint8_t reversed(uint8_t byte) {
    uint8_t result = 0;
    for (size_t bit = 0; bit < 8; bit++) {
        result = (uint8_t)(result << 1 | (byte >> bit & 1));
    }
    return result;
}

static uint8_t current_bit(const shifter *shift) {
    return (uint8_t)(0x80U >> shift->half_bits / 2);
}

void shifter_drive_clock(const shifter *shift, ports *pins) {
    const bool is_high = shift->idles_high != (shift->half_bits % 2 == 1);
    ports_override(pins, shift->clock_pin, is_high ? PIN_HIGH_IF_OUTPUT : PIN_LOW_IF_OUTPUT);
}

void shifter_begin(shifter *shift, ports *pins, uint8_t byte) {
    shift->sending = shift->lsb_first ? reversed(byte) : byte;
    shift->received = 0;
    shift->half_bits = 0;
    shift->is_data_alone = pins->board != NULL && !ports_is_wired(pins, shift->clock_pin) &&
                           !ports_is_wired(pins, shift->input_pin);
    if (!shift->samples_late) {
        shift->output = shift->sending & 0x80;
    }
    pins->activity[shift->clock_pin].sent |= SENT_SPI_CLOCK;
    if (shift->is_data_alone) {
        shift->received = ports_level(pins, shift->input_pin, 0) ? 0xFF : 0;
        pins->activity[shift->clock_pin].edges += HALF_BITS;
    }
}

bool shifter_step(shifter *shift, ports *pins, uint64_t cycle) {
    const bool samples = (shift->half_bits % 2 == 0) != shift->samples_late;
    if (samples && !shift->is_data_alone && ports_level(pins, shift->input_pin, cycle)) {
        shift->received |= current_bit(shift);
    }
    if (++shift->half_bits < HALF_BITS && !samples) {
        shift->output = shift->sending & current_bit(shift);
    }
    if (!shift->is_data_alone) {
        shifter_drive_clock(shift, pins);
    }
    if (shift->half_bits == HALF_BITS && shift->lsb_first) {
        shift->received = reversed(shift->received);
    }
    return shift->half_bits == HALF_BITS;
}

/* Bit n goes out at half bit 2n, or at 2n + 1 when it is sampled late. */
static uint32_t next_data_change(const shifter *shift) {
    enum { BITS_ABOVE_A_BYTE = 24 };
    const uint32_t next_bit = (shift->half_bits + 2U - shift->samples_late) / 2;
    const uint32_t differing =
        (shift->output ? ~shift->sending : shift->sending) & 0xFF >> next_bit;
    return differing == 0
               ? HALF_BITS
               : 2 * ((uint32_t)__builtin_clz(differing) - BITS_ABOVE_A_BYTE) + shift->samples_late;
}

void shifter_schedule(shifter *shift, ports *pins, device *unit, uint64_t cycle,
                      uint32_t half_bit_cycles) {
    const uint64_t now = shift->half_bits;
    const uint64_t next = shift->is_data_alone ? next_data_change(shift) : now + 1;
    shift->half_bits = (uint8_t)(next - 1);
    core_schedule(pins->cpu, unit, cycle + (next - now) * half_bit_cycles,
                  cycle + (HALF_BITS - now) * half_bit_cycles);
}
