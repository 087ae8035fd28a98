#include "api/capture/survey.h"

#include <stdlib.h>
#include <string.h>

#include "protocols/stimulus/words.h"

static tms_ps later(tms_ps a, tms_ps b) {
    return a > b ? a : b;
}

static void note_run(tms_line *line, bool was_high, tms_ps now_ps) {
    const tms_ps run_ps = now_ps - line->last_edge_ps;
    const tms_ps before_ps = line->recent_ps[(line->edges + TMS_RECENT_RUNS - 1) % TMS_RECENT_RUNS];
    /* Generous, so that a driver with bad timing is still recognised. */
    if (was_high && run_ps >= TMS_NS(100) && run_ps <= TMS_NS(1600) &&
        before_ps + run_ps >= TMS_NS(450)) {
        line->rz_pulses++;
        line->rz_neighbours += before_ps <= TMS_US(20) ? 1 : 0;
    }
    if (line->edges > 0 && run_ps < line->shortest_ps) {
        line->shortest_ps = run_ps;
    }
    line->longest_ps[was_high] = later(line->longest_ps[was_high], run_ps);
    line->recent_ps[line->edges++ % TMS_RECENT_RUNS] = run_ps;
    /* The ring's length is odd, so its oldest run has the level of this one. */
    tms_ps *const opening_ps = line->openings_ps[was_high];
    if (line->recent_ps[line->edges % TMS_RECENT_RUNS] > opening_ps[0]) {
        for (size_t i = 0; i < TMS_RECENT_RUNS; i++) {
            opening_ps[i] = line->recent_ps[(line->edges + i) % TMS_RECENT_RUNS];
        }
    }
    line->rises += was_high ? 0 : 1;
    line->fingerprint = (line->fingerprint ^ now_ps) * UINT64_C(0x9E3779B97F4A7C15) + was_high;
    line->last_edge_ps = now_ps;
}

static void note_condition(tms_pair *pair, const tms_line *clock, bool is_start) {
    const uint64_t clocks = clock->rises - pair->clock_rises_before;
    pair->transfers += clocks > 0 && pair->conditions > 0 ? 1 : 0;
    if (clocks >= 8 && pair->has_started) {
        /* The rise that leads to a STOP is one more than the bits. */
        pair->transfers_of_nines += clocks % 9 == 1 ? 1 : 0;
        pair->transfers_of_eights += clocks % 8 <= 1 ? 1 : 0;
    }
    pair->clock_rises_before = clock->rises;
    pair->has_started = is_start;
    pair->conditions++;
}

/* Ends the time high of the lines in `falling`, alone and with each other line in `high`. */
static void note_falls(tms_survey *survey, uint64_t falling, uint64_t high, tms_ps now_ps) {
    for (; falling != 0; falling &= falling - 1) {
        const uint32_t index = tms_lowest_one(falling);
        tms_line *const line = &survey->lines[index];
        line->high_ps += now_ps - line->last_edge_ps;
        high &= ~(UINT64_C(1) << index);
        for (uint64_t left = high; left != 0; left &= left - 1) {
            const uint32_t other = tms_lowest_one(left);
            survey->pairs[other][index].both_high_ps +=
                now_ps - later(line->last_edge_ps, survey->lines[other].last_edge_ps);
        }
    }
}

static void note_step(tms_survey *survey, uint64_t before, tms_step step) {
    note_falls(survey, before & ~step.levels, before, step.time_ps);
    for (uint64_t moved = before ^ step.levels; moved != 0; moved &= moved - 1) {
        const uint32_t index = tms_lowest_one(moved);
        for (uint64_t high = before & step.levels; high != 0; high &= high - 1) {
            const uint32_t clock = tms_lowest_one(high);
            note_condition(&survey->pairs[clock][index], &survey->lines[clock],
                           before >> index & 1);
        }
        note_run(&survey->lines[index], before >> index & 1, step.time_ps);
    }
    survey->length_ps = step.time_ps;
}

tms_status tms_survey_take(tms_survey *survey, const tms_capture *capture, const size_t *channels,
                           size_t count, uint64_t steps_max) {
    survey->count = count;
    survey->length_ps = 0;
    for (size_t i = 0; i < count; i++) {
        survey->lines[i] = (tms_line){.channel = channels[i], .shortest_ps = TMS_NEVER};
        memset(survey->pairs[i], 0, count * sizeof(tms_pair));
    }
    tms_pass pass;
    tms_status status = tms_pass_start_on(&pass, capture, channels, count);
    uint64_t levels = pass.first_levels;
    for (uint64_t seen = 0; status == TMS_OK; status = tms_pass_next(&pass)) {
        for (size_t i = 0; i < pass.count; i++) {
            note_step(survey, levels, pass.steps[i]);
            levels = pass.steps[i].levels;
        }
        seen += pass.count;
        if (pass.has_ended || seen >= steps_max) {
            break;
        }
    }
    survey->is_whole = pass.has_ended;
    note_falls(survey, levels, levels, survey->length_ps);
    return status;
}

static tms_status count_in_passes(tms_survey *survey, const tms_capture *capture,
                                  bool only_analogue, uint64_t *edges) {
    const tms_reader *const reader = capture->reader;
    tms_status status = TMS_OK;
    for (size_t next = 0; status == TMS_OK && next < reader->channel_count;) {
        size_t channels[TMS_TAPS_MAX];
        size_t count = 0;
        for (; next < reader->channel_count && count < TMS_TAPS_MAX; next++) {
            const tms_channel *const channel = &reader->channels[next];
            if (channel->alias_back == 0 && (channel->is_analogue || !only_analogue)) {
                channels[count++] = next;
            }
        }
        status = count > 0 ? tms_survey_take(survey, capture, channels, count, UINT64_MAX) : TMS_OK;
        for (size_t i = 0; i < count; i++) {
            edges[channels[i]] = survey->lines[i].edges;
        }
    }
    return status;
}

tms_status tms_survey_count_edges(tms_survey *survey, const tms_capture *capture,
                                  uint64_t **edges) {
    tms_reader *const reader = capture->reader;
    uint64_t *const counts = calloc(reader->channel_count, sizeof *counts);
    *edges = counts;
    if (counts == NULL) {
        return tms_out_of_memory(capture->name, capture->error);
    }
    const bool can_count = reader->format->count_edges != NULL;
    tms_status status =
        can_count ? reader->format->count_edges(reader, counts, capture->error) : TMS_OK;
    if (status == TMS_OK) {
        status = count_in_passes(survey, capture, can_count, counts);
    }
    for (size_t i = 0; i < reader->channel_count; i++) {
        counts[i] = counts[i - reader->channels[i].alias_back];
    }
    return status;
}

bool tms_survey_fits_all(const tms_reader *reader) {
    size_t signals = 0;
    for (size_t i = 0; i < reader->channel_count; i++) {
        signals += reader->channels[i].alias_back == 0 ? 1 : 0;
    }
    return signals <= TMS_TAPS_MAX;
}

static bool add_channels(const tms_reader *reader, const uint64_t *edges, uint64_t edges_min,
                         bool with_vectors, size_t *channels, size_t *count) {
    for (size_t i = 0; i < reader->channel_count; i++) {
        const tms_channel *const channel = &reader->channels[i];
        bool is_wanted = channel->alias_back == 0 && (edges == NULL || edges[i] >= edges_min) &&
                         (with_vectors || strchr(channel->name, '[') == NULL);
        for (size_t j = 0; is_wanted && j < *count; j++) {
            is_wanted = channels[j] != i;
        }
        if (is_wanted && *count == TMS_TAPS_MAX) {
            return false;
        }
        if (is_wanted) {
            channels[(*count)++] = i;
        }
    }
    return true;
}

bool tms_survey_add_channels(const tms_reader *reader, const uint64_t *edges, size_t *channels,
                             size_t *count) {
    if (tms_survey_fits_all(reader)) {
        return add_channels(reader, NULL, 0, true, channels, count);
    }
    const bool has_all_busy = add_channels(reader, edges, TMS_BUSY_EDGES, false, channels, count) &&
                              add_channels(reader, edges, TMS_BUSY_EDGES, true, channels, count);
    add_channels(reader, edges, 1, true, channels, count);
    return has_all_busy;
}
