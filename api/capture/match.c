/* Finding a wiring while reading no more of the capture than it takes. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "api/capture/wiring.h"
#include "tmsim/text.h"

/* In steps: enough to see that named channels move, and to recognise unnamed ones. */
enum { SHORT_LOOK = 500, LONG_LOOK = 1 << 18 };

static tms_status take_option(tms_wiring *wiring, const char *option) {
    const tms_capture *const capture = wiring->capture;
    const char *const equals = strchr(option, '=');
    if (equals == NULL || equals == option || equals[1] == '\0') {
        return tms_fail(capture->error, TMS_ERR_ARGUMENT,
                        "--pin '%.100s' should be PIN=CHANNEL, such as --pin %s=D0", option,
                        tms_net_at(wiring->board, 0)->name);
    }
    char pin[128];
    snprintf(pin, sizeof pin, "%.*s", (int)(equals - option), option);
    size_t net = 0;
    size_t channel = TMS_NONE;
    tms_status status = tms_net_find(wiring->board, pin, &net);
    if (status != TMS_OK) {
        return tms_fail(capture->error, status, "--pin %.100s: %s", option,
                        tms_board_error(wiring->board));
    }
    status = tms_name_find_channel(capture, equals + 1, &channel);
    if (status != TMS_OK) {
        return status;
    }
    channel -= channel != TMS_NONE ? capture->reader->channels[channel].alias_back : 0;
    if (wiring->wires[net].reason == TMS_WIRE_GIVEN && wiring->wires[net].channel != channel) {
        return tms_fail(capture->error, TMS_ERR_ARGUMENT, "--pin gives %s two different channels",
                        pin);
    }
    wiring->wires[net] = (tms_wire){TMS_WIRE_GIVEN, channel};
    return TMS_OK;
}

static bool is_given(const tms_wiring *wiring, size_t channel) {
    for (size_t net = 0; net < wiring->net_count; net++) {
        if (wiring->wires[net].reason == TMS_WIRE_GIVEN && wiring->wires[net].channel == channel) {
            return true;
        }
    }
    return false;
}

/* Also wires an open net whose one scoped name leaves no doubt. */
static void compare_names(tms_wiring *wiring, size_t net) {
    const tms_reader *const reader = wiring->capture->reader;
    uint8_t *const likenesses = wiring->likenesses + net * reader->channel_count;
    size_t scoped = TMS_NONE;
    size_t scoped_count = 0;
    for (size_t i = 0; i < reader->channel_count; i++) {
        const size_t signal = i - reader->channels[i].alias_back;
        const tms_likeness likeness = tms_name_likeness(
            wiring->board, tms_net_at(wiring->board, net), reader->channels[i].name);
        if (likeness > likenesses[signal]) {
            likenesses[signal] = (uint8_t)likeness;
            scoped = likeness == TMS_NAME_SCOPED ? signal : scoped;
            scoped_count += likeness == TMS_NAME_SCOPED ? 1 : 0;
        }
    }
    if (scoped_count == 1 && wiring->wires[net].reason == TMS_WIRE_OPEN &&
        !is_given(wiring, scoped)) {
        wiring->wires[net] = (tms_wire){TMS_WIRE_NAMED, scoped};
    }
}

static void add_once(size_t channel, size_t *channels, size_t *count) {
    bool is_new = channel != TMS_NONE && *count < TMS_TAPS_MAX;
    for (size_t i = 0; is_new && i < *count; i++) {
        is_new = channels[i] != channel;
    }
    if (is_new) {
        channels[(*count)++] = channel;
    }
}

/* The channels in use, then those named like an open net, the most alike first. Returns whether
 * there are any of the second sort. */
static bool list_named(const tms_wiring *wiring, tms_likeness least, size_t *channels,
                       size_t *count) {
    *count = 0;
    for (size_t net = 0; net < wiring->net_count; net++) {
        add_once(wiring->wires[net].channel, channels, count);
    }
    const size_t in_use = *count;
    for (tms_likeness likeness = TMS_NAME_SCOPED; likeness >= least; likeness--) {
        for (size_t net = 0; net < wiring->net_count; net++) {
            for (size_t i = 0; wiring->wires[net].reason == TMS_WIRE_OPEN &&
                               i < wiring->capture->reader->channel_count;
                 i++) {
                if (tms_wiring_likeness(wiring, net, i) == likeness) {
                    add_once(i, channels, count);
                }
            }
        }
    }
    return *count > in_use;
}

/* Whether a line that has not moved yet is named at least as well as the net's channel. */
static bool may_be_outdone(const tms_wiring *wiring, size_t net) {
    const tms_wire *const wire = &wiring->wires[net];
    if (wire->channel == TMS_NONE || wire->reason == TMS_WIRE_GIVEN ||
        tms_net_at(wiring->board, net)->role == TMS_NET_CONTROL) {
        return false;
    }
    const tms_likeness own = tms_wiring_likeness(wiring, net, wire->channel);
    for (size_t line = 0; own != TMS_NAME_SCOPED && line < wiring->survey.count; line++) {
        const tms_likeness other =
            tms_wiring_likeness(wiring, net, wiring->survey.lines[line].channel);
        if (!tms_traffic_is_busy(&wiring->survey, line) && other >= own && other > TMS_NAME_HINT) {
            return true;
        }
    }
    return false;
}

static bool lacks_any(const tms_wiring *wiring) {
    bool lacks = false;
    for (size_t net = 0; net < wiring->net_count; net++) {
        lacks = lacks || tms_wiring_lacks(wiring, net);
    }
    return lacks;
}

/* Chooses after a look. If a longer or wider look may do better, undoes that and says so. */
static tms_status look(tms_wiring *wiring, const size_t *channels, size_t count, uint64_t steps_max,
                       bool *is_settled) {
    const tms_status status =
        tms_survey_take(&wiring->survey, wiring->capture, channels, count, steps_max);
    if (status != TMS_OK) {
        return status;
    }
    tms_wire before[TMS_TAPS_MAX];
    memcpy(before, wiring->wires, sizeof before);
    tms_wiring_choose(wiring);
    bool may_improve = lacks_any(wiring);
    for (size_t net = 0; net < wiring->net_count; net++) {
        may_improve = may_improve || may_be_outdone(wiring, net);
    }
    *is_settled = !may_improve || (steps_max != SHORT_LOOK && wiring->survey.is_whole);
    if (!*is_settled) {
        memcpy(wiring->wires, before, sizeof before);
    }
    return TMS_OK;
}

static tms_status look_at_all(tms_wiring *wiring) {
    const tms_reader *const reader = wiring->capture->reader;
    uint64_t *edges = NULL;
    tms_status status = tms_survey_fits_all(reader)
                            ? TMS_OK
                            : tms_survey_count_edges(&wiring->survey, wiring->capture, &edges);
    size_t channels[TMS_TAPS_MAX];
    size_t count = 0;
    list_named(wiring, TMS_NAME_GENERIC, channels, &count);
    wiring->sees_all = status == TMS_OK && tms_survey_add_channels(reader, edges, channels, &count);
    free(edges);
    bool is_settled = false;
    if (status == TMS_OK) {
        status = look(wiring, channels, count, LONG_LOOK, &is_settled);
    }
    if (status == TMS_OK && !is_settled) {
        status = look(wiring, channels, count, UINT64_MAX, &is_settled);
    }
    return status;
}

/* Clear names come first, so that a system clock called "clk" does not use up the look. */
static tms_status look_as_needed(tms_wiring *wiring) {
    static const tms_likeness least_likenesses[] = {TMS_NAME_ALIAS, TMS_NAME_HINT};
    tms_status status = TMS_OK;
    bool is_settled = false;
    for (size_t i = 0; i < 2 && status == TMS_OK && !is_settled; i++) {
        size_t channels[TMS_TAPS_MAX];
        size_t count = 0;
        is_settled = !lacks_any(wiring);
        if (list_named(wiring, least_likenesses[i], channels, &count)) {
            status = look(wiring, channels, count, SHORT_LOOK, &is_settled);
        }
    }
    return status != TMS_OK || is_settled ? status : look_at_all(wiring);
}

/* A bus may be absent from the capture, but not half there or in doubt. */
static bool will_do(const tms_wiring *wiring) {
    for (size_t net = 0; net < wiring->net_count; net++) {
        if (tms_wiring_lacks(wiring, net) &&
            (wiring->wires[net].reason == TMS_WIRE_UNSURE ||
             tms_wiring_count_wired(wiring, tms_net_at(wiring->board, net)->bus) > 0)) {
            return false;
        }
    }
    return tms_wiring_has_working_bus(wiring);
}

tms_status tms_wiring_find(tms_board *board, const tms_capture *capture, tms_wiring **wiring) {
    /* A survey clears the few pairs that it needs; the rest are never touched. */
    tms_wiring *const self = malloc(sizeof *self);
    *wiring = self;
    if (self != NULL) {
        memset(self, 0, offsetof(tms_wiring, survey));
        memset(&self->survey, 0, offsetof(tms_survey, lines));
        self->likenesses = calloc(tms_net_count(board), capture->reader->channel_count);
    }
    if (self == NULL || self->likenesses == NULL) {
        return tms_out_of_memory(capture->name, capture->error);
    }
    self->board = board;
    self->capture = capture;
    self->net_count = tms_net_count(board);
    for (size_t net = 0; net < self->net_count; net++) {
        self->wires[net].channel = TMS_NONE;
    }
    tms_status status = TMS_OK;
    for (size_t i = 0; status == TMS_OK && i < capture->options.pin_count; i++) {
        status = take_option(self, capture->options.pins[i]);
    }
    for (size_t net = 0; net < self->net_count; net++) {
        compare_names(self, net);
    }
    status = status == TMS_OK ? look_as_needed(self) : status;
    if (status != TMS_OK) {
        return status;
    }
    return will_do(self) ? tms_wiring_remark(self) : tms_wiring_refuse(self);
}

void tms_wiring_free(tms_wiring *wiring) {
    if (wiring != NULL) {
        free(wiring->likenesses);
        free(wiring);
    }
}
