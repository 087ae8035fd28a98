/* Value change dumps (IEEE 1364), from logic analysers and HDL simulators. */
#include <stdlib.h>

#include "protocols/stimulus/formats.h"
#include "protocols/stimulus/vcd/values.h"
#include "tmsim/text.h"

static tms_status vcd_start(tms_reader *reader, const tms_tap *taps, size_t count,
                            tms_error *error) {
    tms_vcd_reader *const self = (tms_vcd_reader *)reader;
    const tms_signals *const set = &self->header.signals;
    tms_vcd_pass *const pass = &self->pass;
    *pass = (tms_vcd_pass){0};
    reader->last_ps = 0;
    for (size_t i = 0; i < count; i++) {
        pass->taps[taps[i].bit] = taps[i];
        pass->taps[taps[i].bit].channel -= reader->channels[taps[i].channel].alias_back;
        pass->pulled |= (uint64_t)taps[i].pulled_high << taps[i].bit;
    }
    pass->levels = pass->pulled;
    for (tms_signal *signal = set->signals; signal < set->signals + set->signal_count; signal++) {
        signal->taps = 0;
        for (size_t i = 0; i < count; i++) {
            const size_t place = pass->taps[taps[i].bit].channel - signal->first_channel;
            signal->taps |= (uint64_t)(place < signal->width) << taps[i].bit;
        }
    }
    return tms_tokens_start(&self->tokens, self->source, self->header.body_offset, error);
}

static tms_status vcd_count_edges(tms_reader *reader, uint64_t *edges, tms_error *error) {
    tms_vcd_reader *const self = (tms_vcd_reader *)reader;
    uint8_t *const are_low = calloc(reader->channel_count, 1);
    if (are_low == NULL) {
        return tms_out_of_memory(tms_source_name(self->source), error);
    }
    tms_status status = vcd_start(reader, NULL, 0, error);
    self->pass.edges = edges;
    self->pass.are_low = are_low;
    while (status == TMS_OK && !self->pass.has_ended) {
        tms_step step;
        size_t count = 0;
        status = tms_vcd_next(reader, &step, 1, &count, error);
    }
    self->pass.edges = NULL;
    self->pass.are_low = NULL;
    free(are_low);
    return status;
}

static void vcd_close(tms_reader *reader) {
    tms_vcd_reader *const self = (tms_vcd_reader *)reader;
    tms_signals_free(&self->header.signals);
    free(self);
}

static tms_status set_time_base(tms_vcd_reader *self, const tms_reader_options *options,
                                tms_error *error) {
    const tms_vcd_header *const header = &self->header;
    if (options->timescale_ps != 0) {
        self->units = tms_grid_of(1, (double)options->timescale_ps);
        return TMS_OK;
    }
    if (header->unit_fs == 0) {
        return tms_fail(error, TMS_ERR_INPUT,
                        "%s: the VCD has no time base: it states no $timescale. Give the length of "
                        "one time unit, such as --timescale 1ns.",
                        tms_source_name(self->source));
    }
    self->units = tms_grid_of(1000, header->unit_fs);
    if (header->sample_rate_hz >= 1) {
        self->base.sample_rate_hz = header->sample_rate_hz;
        self->samples = tms_grid_of_rate(header->sample_rate_hz);
        self->is_rounded = fmod(1e15 / header->sample_rate_hz, header->unit_fs) != 0;
    } else if (header->counts_samples && header->unit_fs == 1e3) {
        tms_reader_warn(&self->base, "Its times say 1 ps but are probably sample numbers: give the "
                                     "period of the sampling clock with --timescale.");
    } else if (header->unit_fs == 1e15) {
        tms_reader_warn(&self->base, "Its time unit is 1 s, which simulators write for a design "
                                     "that sets none: give the real one with --timescale.");
    }
    return TMS_OK;
}

static tms_reader *vcd_open(tms_source *source, const tms_reader_options *options,
                            tms_error *error) {
    tms_vcd_reader *const self = calloc(1, sizeof *self);
    if (self == NULL) {
        tms_out_of_memory(tms_source_name(source), error);
        return NULL;
    }
    self->source = source;
    if (tms_tokens_start(&self->tokens, source, 0, error) != TMS_OK ||
        tms_vcd_read_header(&self->tokens, &self->header) != TMS_OK ||
        set_time_base(self, options, error) != TMS_OK) {
        vcd_close(&self->base);
        return NULL;
    }
    self->base.format = &tms_vcd_format;
    self->base.dialect = self->header.dialect;
    self->base.channels = self->header.signals.channels;
    self->base.channel_count = self->header.signals.channel_count;
    return &self->base;
}

const tms_format tms_vcd_format = {
    .name = "VCD",
    .recognises = tms_vcd_recognises,
    .open = vcd_open,
    .start = vcd_start,
    .next = tms_vcd_next,
    .close = vcd_close,
    .count_edges = vcd_count_edges,
};
