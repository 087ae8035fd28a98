/* Telling the user which channels were chosen, or why none could be. */
#include <inttypes.h>
#include <string.h>

#include "api/capture/wiring.h"
#include "tmsim/results.h"
#include "tmsim/text.h"

enum { LISTED_MAX = 16, NAME_SHOWN_MAX = 48 };

static const char *name_of_net(const tms_wiring *wiring, size_t net) {
    return tms_net_at(wiring->board, net)->name;
}

static void list_line(const tms_wiring *wiring, size_t line, tms_error *text) {
    const tms_capture *const capture = wiring->capture;
    const tms_channel *const channel =
        &capture->reader->channels[wiring->survey.lines[line].channel];
    const uint64_t edges = wiring->survey.lines[line].edges;
    const char *const traffic = tms_traffic_text(&wiring->survey, line);
    /* Long names differ at their ends. */
    const size_t size = strlen(channel->name);
    const size_t cut = size > NAME_SHOWN_MAX ? size - NAME_SHOWN_MAX : 0;
    tms_append(text, "\n  %s%s: %" PRIu64 " edge%s%s%s", cut > 0 ? "..." : "", channel->name + cut,
               edges, edges == 1 ? "" : "s", *traffic != '\0' ? ", like " : "", traffic);
    if (channel->is_analogue && edges == 0) {
        tms_append(text, " between %.0f mV and %.0f mV", 1000 * capture->tap.low_max_v,
                   1000 * capture->tap.high_min_v);
    }
}

/* Those that move come first. */
static void list_channels(const tms_wiring *wiring, tms_error *text) {
    const tms_survey *const survey = &wiring->survey;
    const tms_reader *const reader = wiring->capture->reader;
    size_t listed = 0;
    for (size_t i = 0; i < 2 * survey->count && listed < LISTED_MAX; i++) {
        const size_t line = i < survey->count ? i : i - survey->count;
        if ((survey->lines[line].edges > 0) == (i < survey->count)) {
            list_line(wiring, line, text);
            listed++;
        }
    }
    if (listed < reader->channel_count) {
        tms_append(text, "\n  and %zu more, which 'tmsim info' lists",
                   reader->channel_count - listed);
    }
}

/* Whether the busy channels were all recognised, and none as a bus of this board. */
static bool is_for_other_chips(const tms_wiring *wiring) {
    bool has_traffic = false;
    for (size_t line = 0; line < wiring->survey.count; line++) {
        const tms_traffic traffic = tms_traffic_of(&wiring->survey, line);
        bool may_fit = !traffic.is_known && tms_traffic_is_busy(&wiring->survey, line);
        for (size_t bus = 0; traffic.is_known && bus < tms_bus_count(wiring->board); bus++) {
            may_fit = may_fit || tms_bus_at(wiring->board, bus)->kind == traffic.bus;
        }
        if (may_fit) {
            return false;
        }
        has_traffic = has_traffic || traffic.is_known;
    }
    return has_traffic;
}

tms_status tms_wiring_refuse(tms_wiring *wiring) {
    const tms_capture *const capture = wiring->capture;
    tms_error list = {""};
    tms_error pins = {""};
    tms_error options = {""};
    bool has_enough = true;
    list_channels(wiring, &list);
    if (is_for_other_chips(wiring)) {
        tms_append(&list, "\nThat is not the bus of any chip on the board: is --chip right?");
    }
    for (size_t net = 0; net < wiring->net_count; net++) {
        if (!tms_wiring_lacks(wiring, net)) {
            continue;
        }
        tms_append(&pins, "%s%s", pins.message[0] != '\0' ? " and " : "", name_of_net(wiring, net));
        const size_t line = tms_wiring_guess(wiring, net);
        if (line == TMS_NONE) {
            has_enough = has_enough && wiring->survey.count < capture->reader->channel_count;
            tms_append(&options, " --pin %s=CHANNEL", name_of_net(wiring, net));
        } else {
            wiring->wires[net] = (tms_wire){TMS_WIRE_GIVEN, wiring->survey.lines[line].channel};
            tms_append(
                &options, " %s",
                tms_name_pin_option(capture, name_of_net(wiring, net), wiring->wires[net].channel)
                    .text);
        }
    }
    if (pins.message[0] == '\0') {
        return tms_fail(capture->error, TMS_ERR_ARGUMENT, "%s: --pin leaves no bus connected",
                        capture->name);
    }
    return tms_fail(capture->error, TMS_ERR_ARGUMENT,
                    "%s: cannot tell which channel to take for %.300s. The capture has:%s\n%s%s",
                    capture->name, pins.message, list.message,
                    has_enough
                        ? "Say which with --pin PIN=CHANNEL, for example:"
                        : "That is too few. Export every line of the bus (of a Saleae binary "
                          "export, give the folder), then if need be add:",
                    options.message);
}

static tms_status remark_choices(const tms_wiring *wiring) {
    static const char *const reasons[] = {
        [TMS_WIRE_NAMED] = "by name",
        [TMS_WIRE_TRAFFIC] = "by traffic",
        [TMS_WIRE_ONLY_MOVER] = "by elimination",
    };
    tms_error text = {""};
    for (tms_wire_reason reason = TMS_WIRE_NAMED; reason <= TMS_WIRE_ONLY_MOVER; reason++) {
        size_t count = 0;
        for (size_t net = 0; net < wiring->net_count; net++) {
            if (wiring->wires[net].reason != reason) {
                continue;
            }
            if (count++ == 0) {
                tms_append(&text, "%s %s: ", text.message[0] != '\0' ? ";" : "Channels chosen",
                           reasons[reason]);
            }
            tms_append(&text, "%s%s=%.80s", count > 1 ? ", " : "", name_of_net(wiring, net),
                       tms_wiring_channel_name(wiring, net, wiring->wires[net].channel));
        }
    }
    return text.message[0] != '\0' ? tms_remark_add(wiring->board, TMS_NOTE, "%s.", text.message)
                                   : TMS_OK;
}

/* A channel that has the pin's name, and yet was passed over for its traffic. */
static tms_status warn_of_namesake(const tms_wiring *wiring, size_t net) {
    const size_t chosen = wiring->wires[net].channel;
    for (size_t line = 0; line < wiring->survey.count; line++) {
        const size_t channel = wiring->survey.lines[line].channel;
        const tms_likeness likeness = tms_wiring_likeness(wiring, net, channel);
        bool is_free = !tms_traffic_runs_free(&wiring->survey, line);
        for (size_t other = 0; other < wiring->net_count; other++) {
            is_free = is_free && wiring->wires[other].channel != channel;
        }
        if (is_free && likeness > TMS_NAME_HINT &&
            likeness > tms_wiring_likeness(wiring, net, chosen)) {
            return tms_remark_add(
                wiring->board, TMS_WARNING,
                "Channel '%.80s' %s, so '%.80s' was taken for %s. If that is wrong, add %s",
                tms_wiring_channel_name(wiring, net, channel),
                wiring->survey.lines[line].edges == 0 ? "never moves" : "does not carry this bus",
                tms_wiring_channel_name(wiring, net, chosen), name_of_net(wiring, net),
                tms_name_pin_option(wiring->capture, name_of_net(wiring, net), channel).text);
        }
    }
    return TMS_OK;
}

static tms_status warn_of_swap(const tms_wiring *wiring, size_t clock) {
    const size_t data = tms_wiring_sibling(wiring, clock, TMS_NET_DATA);
    const size_t clock_line = tms_wiring_line(wiring, clock);
    const size_t data_line = tms_wiring_line(wiring, data);
    if (clock_line == TMS_NONE || data_line == TMS_NONE ||
        !tms_traffic_is_clocked_by(&wiring->survey, clock_line, data_line)) {
        return TMS_OK;
    }
    return tms_remark_add(
        wiring->board, TMS_WARNING,
        "%s and %s look swapped. If the probes were, and not the wires, add %s %s",
        name_of_net(wiring, clock), name_of_net(wiring, data),
        tms_name_pin_option(wiring->capture, name_of_net(wiring, clock),
                            wiring->wires[data].channel)
            .text,
        tms_name_pin_option(wiring->capture, name_of_net(wiring, data),
                            wiring->wires[clock].channel)
            .text);
}

static tms_status warn_of_net(const tms_wiring *wiring, size_t net) {
    const tms_wire *const wire = &wiring->wires[net];
    if (tms_wiring_lacks(wiring, net) || wire->reason == TMS_WIRE_UNSURE) {
        const char *const name = name_of_net(wiring, net);
        return tms_remark_add(
            wiring->board, TMS_WARNING,
            "%s was left unconnected: %s. Add --pin %s=CHANNEL, or --pin %s=none.", name,
            wire->reason == TMS_WIRE_UNSURE ? "several channels would fit" : "no channel fits",
            name, name);
    }
    const tms_status status =
        wire->reason >= TMS_WIRE_NAMED ? warn_of_namesake(wiring, net) : TMS_OK;
    const bool is_clock = tms_net_at(wiring->board, net)->role == TMS_NET_CLOCK;
    return status == TMS_OK && is_clock ? warn_of_swap(wiring, net) : status;
}

tms_status tms_wiring_remark(const tms_wiring *wiring) {
    tms_status status = remark_choices(wiring);
    for (size_t net = 0; status == TMS_OK && net < wiring->net_count; net++) {
        status = warn_of_net(wiring, net);
    }
    return status;
}
