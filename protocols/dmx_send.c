/* The master of a DMX512 bus, and an address writer. */
#include "protocols/dmx_record.h"
#include "protocols/sender.h"

enum { BIT, BREAK, MAB, STOP, INTERVAL };
enum { AI = 1, BI = 2, PAIR = AI | BI };

static void set_period(tms_sender *sender, tms_ps period_ps) {
    sender->times_ps[BIT] = period_ps;
    sender->times_ps[STOP] = TMS_NEVER;
}

const tms_sender_spec tms_dmx_sender = {
    {"bit", "break", "mab", "stop", "interval"}, TMS_US(4), PAIR, 0, set_period};

static tms_ps time_or(const tms_sender *sender, size_t which, tms_ps usual_ps) {
    return sender->times_ps[which] != TMS_NEVER ? sender->times_ps[which] : usual_ps;
}

void tms_send_dmx_break(tms_sender *sender, tms_wire *wire) {
    if (wire->now_ps == 0 || (tms_wire_lines(wire) & PAIR) != AI) {
        /* The break's falling edge must show in a saved waveform. */
        tms_wire_set(wire, PAIR, AI, TMS_US(10));
    }
    if (sender->has_sent) {
        tms_wire_wait_until(wire, sender->mark_ps + time_or(sender, INTERVAL, TMS_MS(5)));
    }
    sender->has_sent = true;
    sender->mark_ps = wire->now_ps;
    tms_wire_set(wire, PAIR, BI, time_or(sender, BREAK, TMS_US(100)));
    tms_wire_set(wire, PAIR, AI, time_or(sender, MAB, TMS_US(12)));
}

void tms_send_dmx_slots(const tms_sender *sender, tms_wire *wire, const uint8_t *slots,
                        size_t count) {
    const tms_ps bit_ps = sender->times_ps[BIT];
    const tms_ps stop_ps = time_or(sender, STOP, tms_earlier(2 * bit_ps, TMS_TIME_MAX));
    for (size_t slot = 0; slot < count; slot++) {
        const uint32_t bits = (uint32_t)slots[slot] << 1;
        for (uint32_t bit = 0; bit < 9; bit++) {
            tms_wire_set(wire, PAIR, (bits >> bit & 1) != 0 ? AI : BI, bit_ps);
        }
        tms_wire_set(wire, PAIR, AI, stop_ps);
    }
}

void tms_send_dmx_addresses(tms_sender *sender, tms_wire *wire, const uint16_t *addresses,
                            size_t count) {
    static const uint8_t start_code = 0;
    tms_sender writer = *sender;
    set_period(&writer, TMS_US(4));
    writer.times_ps[BREAK] = TMS_S(2);
    writer.times_ps[MAB] = TMS_US(150);
    for (uint32_t pass = 0; pass < 2; pass++) {
        tms_send_dmx_break(&writer, wire);
        tms_send_dmx_slots(&writer, wire, &start_code, 1);
        for (size_t node = 0; node < count; node++) {
            uint8_t slots[TMS_DMX_RECORD_SLOTS];
            tms_dmx_record_encode((tms_dmx_record){addresses[node], pass == 1}, slots);
            tms_send_dmx_slots(&writer, wire, slots, sizeof slots);
        }
    }
    sender->has_sent = true;
    sender->mark_ps = writer.mark_ps;
}
