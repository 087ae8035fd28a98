/* Words what the DMX decoder counted. */
#include <inttypes.h>
#include <stdio.h>

#include "protocols/dmx.h"
#include "protocols/rules.h"
#include "tmsim/text.h"

#define RATE_ADVICE                                                                              \
    "The chip follows only 200 to 1,000 kbit/s; the model decodes the packet all the same. Set " \
    "the UART to 250,000 baud."

const tms_limit_spec tms_dmx_limit_specs[TMS_DMX_LIMIT_COUNT] = {
    [TMS_DMX_BREAK_MIN] = {TMS_BUS_RULE(DMX_BREAK_SHORT), TMS_ERROR, false, "Break",
                           "The chip does not see a new packet, and that frame is lost. Hold the "
                           "line low for 100 µs or more: a zero byte at 90,000 baud or less."},
    [TMS_DMX_MAB_MIN] = {TMS_BUS_RULE(DMX_MAB_SHORT), TMS_ERROR, false, "Mark after break",
                         "The chip may miss the start slot; the model takes the packet. Wait 12 µs "
                         "after the break. DMX512 of 1986 allowed 4 µs, but this chip does not."},
    [TMS_DMX_BIT_MIN] = {TMS_BUS_RULE(DMX_BAUD), TMS_ERROR, false, "Bit time", RATE_ADVICE},
    [TMS_DMX_BIT_MAX] = {TMS_BUS_RULE(DMX_BAUD), TMS_ERROR, true, "Bit time", RATE_ADVICE},
    [TMS_DMX_INTERVAL_MIN] = {TMS_BUS_RULE(DMX_RATE_HIGH), TMS_ERROR, false, "Break to break",
                              "Above 250 frames a second the picture may be wrong. Send at most "
                              "one packet every 4.1 ms, however short it is."},
    [TMS_DMX_INTERVAL_ADVISED] = {TMS_BUS_RULE(DMX_RATE_HIGH), TMS_WARNING, false,
                                  "Break to break (timing table)",
                                  "The datasheet's text allows 4 ms, so this may work. Send at "
                                  "most one packet every 4.1 ms to meet both."},
    [TMS_DMX_PACKET_MIN] = {TMS_BUS_RULE(DMX_PACKET_SHORT), TMS_WARNING, false, "Packet length",
                            "The chip may ignore so short a packet; the model takes it. Pad it "
                            "with zeros: 24 slots do at 250 kbit/s, and 96 at 1 Mbit/s."},
    [TMS_DMX_TIMEOUT] = {TMS_BUS_RULE(DMX_TIMEOUT), TMS_WARNING, true, "Time since break",
                         "The chip holds its colour, but takes a low of over 1 s as the start of "
                         "address writing and does not show that packet. Refresh at least once a "
                         "second, and keep the line high when idle."},
    [TMS_DMX_STOP_MIN] = {TMS_BUS_RULE(DMX_STOP_SHORT), TMS_ERROR, false, "Stop after a slot",
                          "The chip needs two stop bits and may lose count of the slots. Set the "
                          "UART to 8N2, not 8N1."},
};

static void add_polarity(const tms_dmx_receiver *rx, tms_finding_list *list) {
    const tms_subject *const subject = rx->decoder.subject;
    const tms_limit *const mark = &rx->mirror.limits[TMS_DMX_MAB_MIN];
    const tms_tally packets = {.count = rx->mirror.packet_count,
                               .first_ps = mark->worst.at_ps,
                               .origin = subject->context->origin};
    tms_finding *const finding =
        tms_finding_add(list, subject, TMS_BUS_RULE(DMX_POLARITY), &packets);
    tms_finding_state(finding,
                      "The signal reaches %s inverted: it is DMX only with A and B swapped.",
                      tms_label_of(subject).text);
    tms_finding_advise(finding,
                       "The chip finds no valid packet. Swap the two wires, or undo the "
                       "UART's inversion: AI idles high. If only the analyser's probes are "
                       "swapped, say so with --pin.");
}

/* Whole bits go missing, so any fault may be the analyser's. */
static void add_too_coarse(const tms_dmx_decoder *decoder, tms_finding_list *list) {
    tms_finding *const finding = tms_finding_add_cause(
        list, decoder->subject, (tms_cause){TMS_BUS_RULE(DMX_BAUD), TMS_NOTE, ""},
        &(tms_tally){.count = 1});
    tms_finding_state(
        finding, "Samples %s apart are fewer than two to a bit at any rate that %s takes.",
        tms_time_text(decoder->resolution_ps).text, tms_label_of(decoder->subject).text);
    tms_finding_advise(finding,
                       "The levels may be wrong, and nothing was checked. Capture at 1 MHz or "
                       "faster; if a program wrote these times, give --resolution 1ns.");
}

static void add_slot_faults(const tms_dmx_decoder *decoder, tms_finding_list *list) {
    const tms_subject *const subject = decoder->subject;
    const bool is_in_data = decoder->breaks_in_slots.count > 0;
    const tms_tally *const early =
        is_in_data ? &decoder->breaks_in_slots : &decoder->breaks_in_stops;
    const tms_rule *const rule =
        is_in_data ? TMS_BUS_RULE(DMX_FRAMING) : TMS_BUS_RULE(DMX_STOP_SHORT);
    tms_finding *finding = tms_finding_add(list, subject, rule, early);
    tms_finding_state(finding, "The break starts inside the last slot, number %" PRIu32 ", %s.",
                      early->detail, is_in_data ? "before its data is out" : "in its stop bits");
    tms_finding_advise(finding,
                       "%s %s that slot. Wait for the UART's transmission-complete flag, not for "
                       "its buffer to empty, before starting the break.",
                       tms_label_of(subject).text, is_in_data ? "loses" : "may lose");

    finding = tms_finding_add(list, subject, TMS_BUS_RULE(DMX_FRAMING), &decoder->framing_errors);
    tms_finding_state(finding, "Slot %" PRIu32 " has no stop bit: the line is low beyond 9.5 bits.",
                      decoder->framing_errors.detail);
    tms_finding_advise(
        finding,
        "%s drops the rest of the packet. Send every slot as 8N2, with no parity, at "
        "the start slot's rate, and keep interrupts out of a software UART.",
        tms_label_of(subject).text);
}

static void add_start_codes(const tms_dmx_decoder *decoder, tms_finding_list *list) {
    const uint32_t code = decoder->start_codes.detail;
    tms_finding *const finding = tms_finding_add(
        list, decoder->subject, TMS_BUS_RULE(DMX_START_CODE), &decoder->start_codes);
    tms_finding_state(finding, "A packet had start code 0x%02" PRIX32 "%s; %s takes only 0x00.",
                      code, code == 0xCC ? " (RDM)" : "", tms_label_of(decoder->subject).text);
    tms_finding_advise(finding,
                       "The model ignores it; the chip, which takes its bit rate from the "
                       "start slot, may flicker. %s",
                       code == 0xCC ? "Turn RDM off on this line."
                                    : "Send a zero byte before the first channel.");
}

static void add_missing_slots(const tms_bus *bus, const tms_tally *tally, tms_finding_list *list) {
    const tms_device *first = NULL;
    size_t count = 0;
    uint32_t wanted = 0;
    for (size_t i = 0; i < bus->device_count; i++) {
        const uint32_t last = tms_dmx_last_channel(bus->devices[i]);
        if (last > tally->detail) {
            first = count++ == 0 ? bus->devices[i] : first;
            wanted = last > wanted ? last : wanted;
        }
    }
    if (first == NULL) {
        return;
    }
    tms_finding *const finding =
        tms_finding_add(list, &first->subject, TMS_BUS_RULE(DMX_SLOTS_MISSING), tally);
    tms_finding_state(finding,
                      "A packet ended after %" PRIu32 " slot%s; %s needs up to slot %" PRIu32 ".",
                      tally->detail, tms_plural(tally->detail), tms_label_of(&first->subject).text,
                      tms_dmx_last_channel(first));
    tms_finding_advise(finding,
                       "%zu node%s the old colour. Send %" PRIu32
                       " slots after the start code, or check the addresses.",
                       count, count == 1 ? " keeps" : "s keep", wanted);
}

static bool has_unrecognised_break(const tms_dmx_decoder *decoder) {
    return decoder->packet_count == 0 &&
           tms_dmx_unframed_has_breaks(&decoder->unframed, &decoder->opening);
}

/* A copy of the decoder with its last packet judged. Judging it must not reach the listeners. */
static tms_dmx_decoder finished(const tms_bus *bus, tms_ps now_ps) {
    tms_audience *const audience = bus->context->audience;
    const bool hears_events = audience->hears_events;
    tms_dmx_decoder decoder = ((const tms_dmx_receiver *)bus->receiver)->decoder;
    decoder.sink = NULL;
    audience->hears_events = false;
    tms_dmx_decoder_finish(&decoder, now_ps);
    if (has_unrecognised_break(&decoder)) {
        const tms_dmx_unframed *const line = &decoder.unframed;
        tms_limit *const limit = &decoder.limits[TMS_DMX_BREAK_MIN];
        if (tms_limit_record(limit, line->longest_lows.first_ps, line->longest_low_ps,
                             TMS_BROKEN) == TMS_BROKEN) {
            limit->tallies[1] = line->longest_lows;
        }
    }
    audience->hears_events = hears_events;
    return decoder;
}

static void conclude_limit(const tms_limit *limit, tms_finding_list *list) {
    tms_finding *const finding = tms_limit_conclude(limit, list);
    if (finding != NULL && finding->rule == TMS_BUS_RULE(DMX_BAUD) && finding->measured_ps > 0) {
        tms_finding_state(finding, " That is %.0f kbit/s.", 1e9 / (double)finding->measured_ps);
    }
}

bool tms_dmx_conclude(const tms_bus *bus, tms_ps now_ps, tms_finding_list *list) {
    const tms_dmx_receiver *const rx = bus->receiver;
    if (2 * rx->decoder.resolution_ps > rx->decoder.opening.bit_max_ps) {
        add_too_coarse(&rx->decoder, list);
        return true;
    }
    if (tms_dmx_is_swapped(rx, now_ps)) {
        add_polarity(rx, list);
        return true;
    }
    const tms_dmx_decoder decoder = finished(bus, now_ps);
    const tms_limit *const limits = decoder.limits;
    /* Where zeros last as long as breaks, nothing can be told but the rate. */
    if (tms_limit_is_broken(&limits[TMS_DMX_BIT_MAX]) &&
        10 * limits[TMS_DMX_BIT_MAX].worst.width_ps >= limits[TMS_DMX_BREAK_MIN].limit_ps) {
        conclude_limit(&limits[TMS_DMX_BIT_MAX], list);
        return false;
    }
    for (size_t i = 0; i < TMS_DMX_LIMIT_COUNT; i++) {
        /* Slow zeros pass for short breaks, and packets sent too often are usually short ones. */
        const bool is_consequence =
            (i == TMS_DMX_BREAK_MIN && tms_limit_is_broken(&limits[TMS_DMX_BIT_MAX]) &&
             limits[i].worst.width_ps <= 10 * limits[TMS_DMX_BIT_MAX].worst.width_ps &&
             limits[i].tallies[1].first_ps < limits[TMS_DMX_BIT_MAX].tallies[1].first_ps) ||
            (i == TMS_DMX_PACKET_MIN && tms_limit_is_broken(&limits[TMS_DMX_INTERVAL_MIN]));
        if (!is_consequence) {
            conclude_limit(&limits[i], list);
        }
    }
    add_slot_faults(&decoder, list);
    add_start_codes(&decoder, list);
    add_missing_slots(bus, &decoder.short_packets, list);
    return false;
}

void tms_dmx_explain_silence(const tms_device *device, tms_ps now_ps, tms_silence *silence) {
    (void)now_ps;
    const tms_dmx_receiver *const rx = device->bus->receiver;
    const tms_dmx_decoder *const decoder = &rx->decoder;
    if (decoder->packet.has_record && !decoder->is_cut && device->position >= rx->records_taken) {
        silence->reason = "address writing did not reach it";
        snprintf(silence->advice, sizeof silence->advice, "%s",
                 rx->records_taken == 0 ? "The first node's ADRI must be high."
                                        : "Send one record for each node.");
        return;
    }
    /* After a break, whatever kept a node from its slots is reported, or the input was cut. */
    if (decoder->packet_count > 0 || has_unrecognised_break(decoder)) {
        return;
    }
    const bool has_moved = decoder->unframed.shortest_level_ps != TMS_NEVER;
    silence->reason = has_moved ? "no break was ever seen" : "no packet ever came on AI and BI";
    snprintf(silence->advice, sizeof silence->advice, "%s",
             has_moved ? "Each packet must start with a low of at least 88 µs. If the capture "
                         "holds only part of one packet, record for longer."
                       : "Check the pin, and that the RS-485 driver is enabled.");
}
