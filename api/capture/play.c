/* Feeding a capture to a board. */
#include <math.h>

#include "api/capture/input.h"
#include "api/capture/resolution.h"
#include "api/capture/wiring.h"
#include "api/internal.h"

/* After an input that stops on an edge, so that its last frame latches. */
#define QUIET_PS TMS_MS(1)

typedef struct {
    tms_board *board;
    const tms_capture *capture;
    const tms_wiring *wiring;
    tms_tap taps[TMS_TAPS_MAX];
    size_t tap_count;
    uint64_t nets; /* the bits that drive nets; the others only watch */
    bool is_watching;
    uint64_t levels; /* of every tap */
    uint64_t moved;
    tms_ps start_ps;
    tms_pass pass;
} player;

/* A choice made on part of the capture assumes that the channels idle until then stay so. */
static void watch_idle_channels(player *self) {
    const tms_wiring *const wiring = self->wiring;
    bool rests_on_traffic = false;
    for (size_t net = 0; net < wiring->net_count; net++) {
        rests_on_traffic = rests_on_traffic || wiring->wires[net].reason >= TMS_WIRE_TRAFFIC;
    }
    uint32_t bit = (uint32_t)wiring->net_count;
    for (size_t line = 0;
         rests_on_traffic && !wiring->survey.is_whole && line < wiring->survey.count; line++) {
        bool is_idle = !tms_traffic_is_busy(&wiring->survey, line) && bit < TMS_TAPS_MAX;
        for (size_t net = 0; net < wiring->net_count; net++) {
            is_idle = is_idle && tms_wiring_line(wiring, net) != line;
        }
        if (is_idle && wiring->survey.lines[line].edges == 0) {
            tms_tap *const tap = &self->taps[self->tap_count++];
            *tap = self->capture->tap;
            tap->channel = wiring->survey.lines[line].channel;
            tap->bit = bit++;
            self->is_watching = true;
        }
    }
}

static void place_taps(player *self) {
    for (size_t net = 0; net < self->wiring->net_count; net++) {
        const tms_net_info *const info = tms_net_at(self->board, net);
        const size_t channel = self->wiring->wires[net].channel;
        if (channel != TMS_NONE) {
            self->taps[self->tap_count++] = (tms_tap){channel, (uint32_t)net, info->pulled_high,
                                                      info->low_max_v, info->high_min_v};
            self->nets |= UINT64_C(1) << net;
        }
    }
    watch_idle_channels(self);
}

/* DMX needs two samples to a bit of at most 5 µs. Edges on a coarser grid were not sampled: a
 * program wrote them, one bit apart. */
static bool is_grid_of_bits(const tms_board *board, tms_ps period_ps) {
    return period_ps > TMS_NS(2500) && tms_bus_count(board) == 1 &&
           tms_bus_at(board, 0)->kind == TMS_BUS_DMX;
}

static tms_status find_resolution(const player *self, tms_ps *resolution_ps) {
    const tms_reader *const reader = self->capture->reader;
    *resolution_ps = self->capture->options.resolution_ps;
    if (reader->is_decoded) {
        *resolution_ps = TMS_NEVER;
        return tms_remark_add(self->board, TMS_NOTE,
                              "This export holds decoded bytes. They were replayed as a clean "
                              "waveform, so timing was not checked.");
    }
    if (*resolution_ps == 0 && reader->sample_rate_hz > 0) {
        *resolution_ps =
            (tms_ps)llround(fmin((double)TMS_S(1) / reader->sample_rate_hz, (double)TMS_TIME_MAX));
    }
    if (*resolution_ps != 0 || !reader->is_sampled) {
        return TMS_OK;
    }
    double period_ps = 0;
    const tms_status status = tms_infer_sample_period(self->capture, &period_ps);
    *resolution_ps = (tms_ps)llround(period_ps);
    if (status != TMS_OK || *resolution_ps == 0) {
        return status;
    }
    if (is_grid_of_bits(self->board, *resolution_ps)) {
        *resolution_ps = 0;
        return TMS_OK;
    }
    return tms_remark_add(
        self->board, TMS_NOTE,
        "The file states no sample rate. Its edges suggest %s, so widths are known "
        "to within %s; --resolution sets that.",
        tms_rate_text((double)TMS_S(1) / period_ps).text, tms_time_text(*resolution_ps).text);
}

/* Shifts the steps to the board's time, drops those of taps that only watch, and notes what moved.
 */
static size_t sift(player *self, tms_step *steps, size_t count) {
    const tms_ps start_ps = self->start_ps;
    const uint64_t nets = self->nets;
    uint64_t levels = self->levels;
    uint64_t moved = self->moved;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const uint64_t change = levels ^ steps[i].levels;
        levels = steps[i].levels;
        moved |= change;
        steps[kept] = (tms_step){start_ps + steps[i].time_ps, levels & nets};
        kept += (change & nets) != 0 ? 1 : 0;
    }
    self->levels = levels;
    self->moved = moved;
    return kept;
}

static tms_status feed_batch(player *self) {
    tms_step *const steps = self->pass.steps;
    const bool is_ready = self->start_ps == 0 && self->moved == self->nets && !self->is_watching;
    const size_t count = is_ready ? self->pass.count : sift(self, steps, self->pass.count);
    return count > 0 ? tms_feed(self->board, steps, count) : TMS_OK;
}

static tms_status feed_all(player *self) {
    tms_status status = feed_batch(self);
    while (status == TMS_OK && !self->pass.has_ended) {
        status = tms_pass_next(&self->pass);
        status = status == TMS_OK ? feed_batch(self) : status;
    }
    const tms_reader *const reader = self->capture->reader;
    const tms_ps end_ps =
        self->start_ps + (reader->end_ps != TMS_NEVER ? reader->end_ps : reader->last_ps);
    return status == TMS_OK && end_ps > tms_now(self->board) ? tms_advance_to(self->board, end_ps)
                                                             : status;
}

static tms_status warn_of_tap(const player *self, const tms_tap *tap) {
    const tms_channel *const channel = &self->capture->reader->channels[tap->channel];
    const bool has_moved = (self->moved >> tap->bit & 1) != 0;
    if ((self->nets >> tap->bit & 1) == 0) {
        return !has_moved ? TMS_OK
                          : tms_remark_add(self->board, TMS_NOTE,
                                           "Channel '%.80s' starts to move late, and was not "
                                           "considered. If it is the bus, say so with --pin.",
                                           channel->name);
    }
    const tms_net_info *const net = tms_net_at(self->board, tap->bit);
    if (has_moved || net->role == TMS_NET_CONTROL || !self->pass.has_ended) {
        return TMS_OK;
    }
    const char *const name = tms_wiring_channel_name(self->wiring, tap->bit, tap->channel);
    if (channel->is_analogue) {
        return tms_remark_add(
            self->board, TMS_WARNING,
            "Channel '%.80s' never crosses the thresholds of %s, %.0f mV and %.0f mV.", name,
            net->name, 1000 * tap->low_max_v, 1000 * tap->high_min_v);
    }
    return tms_remark_add(self->board, TMS_WARNING,
                          "Channel '%.80s', which drives %s, never moves.", name, net->name);
}

static tms_status warn(const player *self) {
    const char *const warning = self->capture->reader->warning;
    tms_status status =
        *warning != '\0' ? tms_remark_add(self->board, TMS_WARNING, "%s", warning) : TMS_OK;
    if (status == TMS_OK && self->capture->reader->note != NULL) {
        status = tms_remark_add(self->board, TMS_NOTE, "%s", self->capture->reader->note);
    }
    for (size_t i = 0; status == TMS_OK && i < self->tap_count; i++) {
        status = warn_of_tap(self, &self->taps[i]);
    }
    return status;
}

static tms_status play(player *self) {
    tms_ps resolution_ps = 0;
    place_taps(self);
    tms_status status = find_resolution(self, &resolution_ps);
    if (status == TMS_OK) {
        status = tms_pass_start(&self->pass, self->capture, self->taps, self->tap_count);
    }
    if (status == TMS_OK) {
        self->levels = self->pass.first_levels;
        status = tms_feed_begin(self->board, self->nets, self->levels & self->nets, resolution_ps);
    }
    if (status != TMS_OK) {
        return status;
    }
    status = feed_all(self);
    if (status != TMS_OK && status != TMS_STOPPED) {
        const tms_error cause = *self->capture->error;
        tms_feed_end(self->board);
        return tms_fail(self->capture->error, status, "%s", cause.message);
    }
    const tms_status ended = tms_feed_end(self->board);
    status = status == TMS_OK ? ended : status;
    if (status == TMS_OK && self->capture->reader->end_ps == TMS_NEVER) {
        status = tms_advance(self->board, QUIET_PS);
    }
    const tms_status warned = warn(self);
    return warned != TMS_OK ? warned : status;
}

/* Channels are surveyed before they have a net, so an analogue one gets the lowest thresholds. */
static void take_thresholds(const tms_board *board, tms_tap *tap) {
    for (size_t net = 0; net < tms_net_count(board); net++) {
        const tms_net_info *const info = tms_net_at(board, net);
        if (info->high_min_v < tap->high_min_v) {
            tap->low_max_v = info->low_max_v;
            tap->high_min_v = info->high_min_v;
        }
    }
}

tms_status tms_capture_play(tms_board *board, tms_input *input,
                            const tms_capture_options *options) {
    tms_error *const error = tms_board_error_slot(board);
    if (tms_net_count(board) == 0) {
        return tms_fail(
            error, TMS_ERR_ARGUMENT,
            "%s: a capture does not say which chip it drives. Add one, such as --chip %s.",
            tms_source_name(tms_input_source(input)), tms_type_at(0)->name);
    }
    tms_capture capture;
    tms_status status = tms_capture_open(&capture, input, options, error);
    if (status != TMS_OK) {
        return status;
    }
    take_thresholds(board, &capture.tap);
    tms_wiring *wiring = NULL;
    status = tms_wiring_find(board, &capture, &wiring);
    if (status == TMS_OK) {
        player self = {board, &capture, wiring, .start_ps = tms_now(board)};
        status = play(&self);
    }
    tms_wiring_free(wiring);
    tms_capture_close(&capture);
    return status;
}
