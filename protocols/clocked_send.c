/* The master of I2C and of the two-wire bus. Between calls of a transfer the clock is low. */
#include "protocols/clocked.h"
#include "protocols/sender.h"

enum { LOW, HIGH, SETUP, START_HOLD, START_SETUP, STOP_SETUP, BUS_FREE };
enum { CLOCK = TMS_CLOCK_LINE, DATA = TMS_DATA_LINE, BOTH = CLOCK | DATA };

/* 55 % low meets both the Fast-mode minima at 400 kHz and those of Fast-mode Plus at 1 MHz. */
static void set_period(tms_sender *sender, tms_ps period_ps) {
    const tms_ps high_ps = period_ps * 45 / 100;
    tms_ps *const times = sender->times_ps;
    times[LOW] = times[BUS_FREE] = period_ps - high_ps;
    times[HIGH] = times[START_HOLD] = times[START_SETUP] = times[STOP_SETUP] = high_ps;
    times[SETUP] = TMS_NEVER;
}

#define TIME_NAMES \
    { "low", "high", "setup", "start-hold", "start-setup", "stop-setup", "bus-free" }

const tms_sender_spec tms_i2c_sender = {TIME_NAMES, TMS_NS(2500), BOTH, BOTH, set_period};
const tms_sender_spec tms_twowire_sender = {TIME_NAMES, TMS_NS(2000), BOTH, 0, set_period};

/* The low half of a clock, in which the data changes; then the clock rises and stays. */
static void raise_clock(const tms_sender *sender, tms_wire *wire, bool data, tms_ps high_ps) {
    const tms_ps *const times = sender->times_ps;
    const tms_ps setup_ps =
        times[SETUP] == TMS_NEVER ? times[LOW] / 2 : tms_earlier(times[SETUP], times[LOW]);
    tms_wire_set(wire, CLOCK, 0, times[LOW] - setup_ps);
    tms_wire_set(wire, DATA, data ? DATA : 0, setup_ps);
    tms_wire_set(wire, CLOCK, CLOCK, high_ps);
}

void tms_send_start(tms_sender *sender, tms_wire *wire) {
    const tms_ps *const times = sender->times_ps;
    if ((tms_wire_lines(wire) & BOTH) != BOTH) {
        raise_clock(sender, wire, true, times[START_SETUP]);
    }
    if (!sender->in_transfer) {
        tms_wire_wait_until(wire, sender->mark_ps + times[BUS_FREE]);
    }
    tms_wire_set(wire, DATA, 0, times[START_HOLD]);
    tms_wire_set(wire, CLOCK, 0, 0);
    sender->in_transfer = true;
}

void tms_send_bits(const tms_sender *sender, tms_wire *wire, uint8_t byte, uint32_t count) {
    for (uint32_t bit = 0; bit < count; bit++) {
        raise_clock(sender, wire, (byte << bit & 0x80) != 0, sender->times_ps[HIGH]);
        tms_wire_set(wire, CLOCK, 0, 0);
    }
}

bool tms_send_read_clock(const tms_sender *sender, tms_wire *wire) {
    raise_clock(sender, wire, true, sender->times_ps[HIGH]);
    const bool level = wire->sense(wire, 1);
    tms_wire_set(wire, CLOCK, 0, 0);
    return level;
}

void tms_send_stop(tms_sender *sender, tms_wire *wire) {
    raise_clock(sender, wire, false, sender->times_ps[STOP_SETUP]);
    tms_wire_set(wire, DATA, DATA, 0);
    sender->in_transfer = false;
    sender->mark_ps = wire->now_ps;
}
