/* Words what the return-to-zero receiver counted. */
#include <inttypes.h>
#include <stdio.h>

#include "protocols/rules.h"
#include "protocols/rz.h"
#include "tmsim/text.h"

#define BETWEEN \
    "The chip may read such a bit either way. Aim for 400 ns for a zero and 800 ns for a one."

const tms_limit_spec tms_rz_limit_specs[TMS_RZ_LIMIT_COUNT] = {
    [TMS_RZ_T0H_MIN] = {TMS_BUS_RULE(RZ_HIGH_TIME), TMS_ERROR, false, "High time of a 0",
                        "The chip may miss the pulse, which shifts every later bit. Aim for "
                        "400 ns."},
    [TMS_RZ_T0H_MAX] = {TMS_BUS_RULE(RZ_HIGH_TIME), TMS_ERROR, true, "High time of a 0", BETWEEN},
    [TMS_RZ_T1H_MIN] = {TMS_BUS_RULE(RZ_HIGH_TIME), TMS_ERROR, false, "High time of a 1", BETWEEN},
    [TMS_RZ_T1H_MAX] = {TMS_BUS_RULE(RZ_HIGH_TIME), TMS_ERROR, true, "High time of a 1",
                        "The model takes it as a one; if it is a stray pulse, every later bit is "
                        "shifted. Keep the line low when idle, from power-up on, and keep "
                        "interrupts off while it is high."},
    [TMS_RZ_PERIOD_MIN] = {TMS_BUS_RULE(RZ_PERIOD_SHORT), TMS_WARNING, false, "Bit period",
                           "The chip is specified for 800 kbit/s only, and forwards ones 800 ns "
                           "wide, so faster bits may run together down the chain. Lengthen the "
                           "lows."},
    [TMS_RZ_LOW_MAX] = {TMS_BUS_RULE(RZ_GAP), TMS_ERROR, true, "Low inside a frame",
                        "The chip may or may not take it as a reset, and then show half a frame. "
                        "Turn interrupts off while sending, or send by DMA."},
    [TMS_RZ_RESET_MIN] = {TMS_BUS_RULE(RZ_GAP), TMS_ERROR, false, "Low between frames",
                          "The chip may or may not take it as a reset; the model does not, so it "
                          "passes the next frame on. Wait longer after each frame: the 50 µs of a "
                          "WS2812 library is too short."},
};

static uint64_t chain_bits(const tms_bus *bus) {
    return (uint64_t)bus->device_count * TMS_RZ_WORD_BITS;
}

static tms_finding *add_length(const tms_bus *bus, tms_finding_list *list, const tms_rule *rule,
                               const tms_tally *tally) {
    const size_t position =
        (size_t)tms_earlier(tally->detail / TMS_RZ_WORD_BITS, bus->device_count - 1);
    tms_finding *const finding =
        tms_finding_add(list, &bus->devices[position]->subject, rule, tally);
    tms_finding_state(finding,
                      "A frame had %" PRIu32 " bit%s, but the chain of %zu %s takes %" PRIu64 ".",
                      tally->detail, tms_plural(tally->detail), bus->device_count,
                      tms_bus_subject(bus)->type->title, chain_bits(bus));
    return finding;
}

static void conclude_lengths(const tms_bus *bus, tms_finding_list *list) {
    const tms_rz_receiver *const rx = bus->receiver;
    /* Refreshing only the first chips is fine, as long as some frame reaches the last one. */
    const bool is_end_unreached = rx->longest_frame_bits < chain_bits(bus);
    const tms_tally *const too_short = rx->partial_packets.count > 0 || !is_end_unreached
                                           ? &rx->partial_packets
                                           : &rx->short_frames;
    tms_finding *finding = add_length(bus, list, TMS_BUS_RULE(RZ_PARTIAL_PACKET), too_short);
    if (finding != NULL) {
        tms_finding_advise(finding,
                           "%s got %" PRIu32 " of its 32 bits, so it and any chips after it keep "
                           "their display. Send 32 bits for each chip%s.",
                           bus->devices[too_short->detail / TMS_RZ_WORD_BITS]->subject.name,
                           too_short->detail % TMS_RZ_WORD_BITS,
                           too_short->detail % 24 == 0 ? ", not a WS2812's 24" : "");
    }
    finding = add_length(bus, list, TMS_BUS_RULE(RZ_EXTRA_BITS), &rx->long_frames);
    tms_finding_advise(finding, "The rest leaves the last DO unused. Send 32 bits for each chip");
    if (rx->long_frames.detail % TMS_RZ_WORD_BITS == 0) {
        tms_finding_advise(finding, ", or give count=%" PRIu32 " if the chain is that long",
                           rx->long_frames.detail / TMS_RZ_WORD_BITS);
    }
    tms_finding_advise(finding, ".");
}

static bool is_left_unlatched(const tms_bus *bus) {
    const tms_rz_receiver *const rx = bus->receiver;
    if (rx->head_bits <= (rx->is_bit_taken ? 1 : 0) || rx->is_spoilt) {
        return false;
    }
    /* An input that was cut may have been about to latch, unless frames already run together. A
     * recording with one whole frame and no reset at all would otherwise be dark unexplained. */
    return rx->cut == TMS_CUT_NONE ||
           (rx->head_bits >= 2 * chain_bits(bus) && rx->latch_count == 0) ||
           (rx->cut == TMS_CUT_RECORDING && rx->latch_count == 0 &&
            rx->head_bits >= chain_bits(bus));
}

bool tms_rz_conclude(const tms_bus *bus, tms_ps now_ps, tms_finding_list *list) {
    const tms_rz_receiver *const rx = bus->receiver;
    tms_finding *last = NULL;
    for (size_t i = 0; i < TMS_RZ_LIMIT_COUNT; i++) {
        const tms_limit *const limit = &rx->limits[i];
        tms_finding *const finding = tms_limit_conclude(limit, list);
        if (finding == NULL && last != NULL && last->rule == limit->spec->rule &&
            tms_limit_is_broken(limit)) {
            /* It was counted in the finding before it. */
            tms_finding_state(last, " %s was %s, against %s.", limit->spec->name,
                              tms_time_text(limit->worst_of[1].width_ps).text,
                              tms_time_text(limit->limit_ps).text);
        }
        last = finding != NULL ? finding : last;
    }
    conclude_lengths(bus, list);
    if (is_left_unlatched(bus)) {
        const tms_tally once = {.count = 1, .first_ps = now_ps, .origin = rx->frame_origin};
        tms_finding *const finding =
            tms_finding_add(list, tms_bus_subject(bus), TMS_BUS_RULE(RZ_NO_LATCH), &once);
        tms_finding_state(finding, "The run ends with %" PRIu64 " bits sent but never latched%s.",
                          rx->head_bits, rx->is_high ? ", and DIN left high" : "");
        tms_finding_advise(
            finding,
            "The chips show new data only after a reset. Hold DIN low for %s after each frame.",
            tms_time_text(rx->limits[TMS_RZ_RESET_MIN].limit_ps).text);
        tms_finding_advise(finding, "%s",
                           rx->cut == TMS_CUT_RECORDING
                               ? " If the capture merely ends too soon, add --until."
                               : "");
    }
    return false;
}

void tms_rz_explain_silence(const tms_device *device, tms_ps now_ps, tms_silence *silence) {
    (void)now_ps;
    const tms_rz_receiver *const rx = device->bus->receiver;
    /* Any frame is either reported on, or was cut, or is still on its way down the chain. */
    if (rx->latch_count > 0 || rx->head_bits > (rx->is_bit_taken ? 1 : 0)) {
        return;
    }
    silence->reason = rx->is_high ? "DIN stayed high" : "no pulse ever came on DIN";
    snprintf(silence->advice, sizeof silence->advice,
             "The line idles low, and each bit is a high pulse. Check the pin and its direction.");
}
