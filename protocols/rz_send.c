/* The master of a return-to-zero chain. */
#include "protocols/rz.h"
#include "protocols/sender.h"

enum { T0H, T1H, PERIOD, RESET };
enum { DIN = 1 };

static void set_period(tms_sender *sender, tms_ps period_ps) {
    /* A slower rate only lengthens the lows. */
    const tms_ps scale_ps = tms_earlier(period_ps, TMS_NS(1250));
    sender->times_ps[T0H] = scale_ps * 400 / 1250;
    sender->times_ps[T1H] = scale_ps * 800 / 1250;
    sender->times_ps[PERIOD] = period_ps;
}

const tms_sender_spec tms_rz_sender = {
    {"t0h", "t1h", "period", "reset"}, TMS_NS(1250), DIN, 0, set_period};

void tms_send_rz_bits(tms_sender *sender, tms_wire *wire, uint32_t word, uint32_t count) {
    const tms_ps period_ps = sender->times_ps[PERIOD];
    if (wire->now_ps == 0 || (tms_wire_lines(wire) & DIN) != 0) {
        /* The first rising edge must show in a saved waveform. */
        tms_wire_set(wire, DIN, 0, period_ps);
    }
    for (uint32_t bit = 0; bit < count; bit++) {
        const tms_ps high_ps = sender->times_ps[word >> bit & 1];
        tms_wire_set(wire, DIN, DIN, high_ps);
        sender->mark_ps = wire->now_ps;
        tms_wire_set(wire, DIN, 0, period_ps - tms_earlier(high_ps, period_ps));
    }
}

void tms_send_rz_reset(const tms_sender *sender, tms_wire *wire, size_t chain_length) {
    const tms_ps chosen_ps = sender->times_ps[RESET];
    const tms_ps low_ps =
        chosen_ps != TMS_NEVER ? chosen_ps : TMS_US(250) + chain_length * TMS_RZ_DELAY_PS;
    /* Straight after a bit, that bit's own low is part of the reset. */
    const bool follows_bit = wire->now_ps - sender->mark_ps <= sender->times_ps[PERIOD] &&
                             (tms_wire_lines(wire) & DIN) == 0;
    tms_wire_set(wire, DIN, 0, 0);
    tms_wire_wait_until(wire, (follows_bit ? sender->mark_ps : wire->now_ps) + low_ps);
}
