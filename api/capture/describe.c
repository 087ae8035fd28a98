/* What a capture holds, without a board. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "api/capture/input.h"
#include "api/capture/resolution.h"
#include "api/capture/traffic.h"
#include "tmsim/text.h"

/* One block: this, the channels, then their names. */
typedef struct {
    tms_capture_info info;
    char format[64];
    tms_error warning;
    tms_channel_info channels[];
} info_block;

static info_block *new_block(const tms_reader *reader) {
    size_t size = sizeof(info_block) + reader->channel_count * sizeof(tms_channel_info);
    const size_t names_at = size;
    for (size_t i = 0; i < reader->channel_count; i++) {
        size += strlen(reader->channels[i].name) + 1;
    }
    info_block *const block = calloc(1, size);
    if (block == NULL) {
        return NULL;
    }
    char *name = (char *)block + names_at;
    for (size_t i = 0; i < reader->channel_count; i++) {
        const size_t name_size = strlen(reader->channels[i].name) + 1;
        memcpy(name, reader->channels[i].name, name_size);
        tms_make_printable(name);
        block->channels[i] =
            (tms_channel_info){name, .traffic = "", .is_analogue = reader->channels[i].is_analogue};
        name += name_size;
    }
    block->info = (tms_capture_info){.format = block->format,
                                     .warning = block->warning.message,
                                     .channels = block->channels,
                                     .channel_count = reader->channel_count};
    return block;
}

static tms_status describe_channels(info_block *block, const tms_capture *capture,
                                    tms_survey *survey) {
    const tms_reader *const reader = capture->reader;
    uint64_t *edges = NULL;
    size_t channels[TMS_TAPS_MAX];
    size_t count = 0;
    tms_status status =
        tms_survey_fits_all(reader) ? TMS_OK : tms_survey_count_edges(survey, capture, &edges);
    if (status == TMS_OK) {
        tms_survey_add_channels(reader, edges, channels, &count);
        status = tms_survey_take(survey, capture, channels, count, UINT64_MAX);
    }
    for (size_t i = 0; status == TMS_OK && edges != NULL && i < reader->channel_count; i++) {
        block->channels[i].edges = edges[i];
    }
    free(edges);
    for (size_t line = 0; status == TMS_OK && line < count; line++) {
        block->channels[channels[line]].edges = survey->lines[line].edges;
        block->channels[channels[line]].traffic = tms_traffic_text(survey, line);
    }
    for (size_t i = 0; i < reader->channel_count; i++) {
        const tms_channel_info *const signal = &block->channels[i - reader->channels[i].alias_back];
        block->channels[i].edges = signal->edges;
        block->channels[i].traffic = signal->traffic;
    }
    return status;
}

static tms_status describe(info_block *block, const tms_capture *capture) {
    const tms_reader *const reader = capture->reader;
    tms_capture_info *const info = &block->info;
    tms_survey *const survey = calloc(1, sizeof *survey);
    if (survey == NULL) {
        return tms_out_of_memory(capture->name, capture->error);
    }
    tms_status status = describe_channels(block, capture, survey);
    const tms_ps last_ps =
        reader->last_ps > survey->length_ps ? reader->last_ps : survey->length_ps;
    free(survey);
    snprintf(block->format, sizeof block->format, "%s",
             reader->dialect != NULL ? reader->dialect : reader->format->name);
    tms_fail(&block->warning, TMS_OK, "%s%s%s", reader->warning,
             reader->warning[0] != '\0' && reader->note != NULL ? " " : "",
             reader->note != NULL ? reader->note : "");
    info->length_ps = reader->end_ps != TMS_NEVER ? reader->end_ps : last_ps;
    const tms_ps given_ps = capture->options.resolution_ps;
    info->sample_rate_hz =
        given_ps != 0 ? (double)TMS_S(1) / (double)given_ps : reader->sample_rate_hz;
    if (status == TMS_OK && info->sample_rate_hz == 0 && reader->is_sampled &&
        !reader->is_decoded) {
        double period_ps = 0;
        status = tms_infer_sample_period(capture, &period_ps);
        info->is_rate_inferred = period_ps > 0;
        info->sample_rate_hz = period_ps > 0 ? (double)TMS_S(1) / period_ps : 0;
    }
    return status;
}

/* Channels can be listed even if the file has no time base: any unit will do for that. */
static tms_status open_anyhow(tms_capture *capture, tms_input *input,
                              const tms_capture_options *options, tms_error *lack,
                              tms_error *error) {
    const tms_status status = tms_capture_open(capture, input, options, error);
    tms_capture_options made_up = capture->options;
    if (status == TMS_OK || made_up.timescale_ps != 0 || made_up.resolution_ps != 0) {
        return status;
    }
    *lack = *error;
    made_up.timescale_ps = 1;
    made_up.resolution_ps = 1;
    return tms_capture_open(capture, input, &made_up, error);
}

tms_capture_info *tms_capture_describe(tms_input *input, const tms_capture_options *options,
                                       tms_error *error) {
    tms_error unused;
    tms_error lack = {""};
    tms_capture capture;
    error = error != NULL ? error : &unused;
    if (open_anyhow(&capture, input, options, &lack, error) != TMS_OK) {
        return NULL;
    }
    info_block *const block = new_block(capture.reader);
    const tms_status status =
        block != NULL ? describe(block, &capture) : tms_out_of_memory(capture.name, error);
    tms_capture_close(&capture);
    if (block == NULL || status != TMS_OK) {
        free(block);
        return NULL;
    }
    if (lack.message[0] != '\0') {
        block->warning = lack;
        block->info.length_ps = TMS_NEVER;
        block->info.sample_rate_hz = 0;
        block->info.is_rate_inferred = false;
        for (size_t i = 0; i < block->info.channel_count; i++) {
            block->channels[i].traffic = "";
        }
    }
    return &block->info;
}

void tms_capture_info_free(tms_capture_info *info) {
    free(info);
}
