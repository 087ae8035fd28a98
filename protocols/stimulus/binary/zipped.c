/* The zip archives in which PulseView (.sr) and DSView (.dsl) save a session. */
#include <stdlib.h>
#include <string.h>

#include "protocols/stimulus/binary/recording.h"
#include "protocols/stimulus/formats.h"
#include "tmsim/text.h"

static bool zipped_recognises(const tms_window *head) {
    return head->size >= 4 && memcmp(head->data, "PK\3\4", 4) == 0;
}

#ifdef TMS_HAVE_ZIP

typedef struct {
    tms_reader base;
    tms_archive *archive;
    tms_grid grid;
    tms_ps last_sample_ps;
    tms_lanes lanes;
    tms_recording recording;
} zipped_reader;

static tms_status zipped_start(tms_reader *reader, const tms_tap *taps, size_t count,
                               tms_error *error) {
    zipped_reader *const self = (zipped_reader *)reader;
    const tms_recording *const recording = &self->recording;
    tms_lanes_clear(&self->lanes);
    for (size_t track = 0; track < recording->track_count; track++) {
        tms_tap own[TMS_TAPS_MAX];
        size_t own_count = 0;
        for (size_t i = 0; i < count; i++) {
            if (recording->places[taps[i].channel].track == track) {
                own[own_count] = taps[i];
                own[own_count++].channel = recording->places[taps[i].channel].bit;
            }
        }
        if (own_count == 0) {
            continue;
        }
        tms_lane *const lane =
            tms_track_lane(&recording->tracks[track], self->archive, &self->grid, own, own_count);
        if (lane == NULL) {
            return tms_out_of_memory(tms_archive_name(self->archive), error);
        }
        self->lanes.lanes[self->lanes.count++] = lane;
    }
    return TMS_OK;
}

static tms_status zipped_next(tms_reader *reader, tms_step *steps, size_t capacity, size_t *count,
                              tms_error *error) {
    zipped_reader *const self = (zipped_reader *)reader;
    return tms_lanes_next(&self->lanes, self->last_sample_ps, steps, capacity, count, error);
}

static double zipped_progress(const tms_reader *reader) {
    return tms_lanes_progress(&((const zipped_reader *)reader)->lanes);
}

static void zipped_close(tms_reader *reader) {
    zipped_reader *const self = (zipped_reader *)reader;
    tms_lanes_clear(&self->lanes);
    tms_archive_close(self->archive);
    free(self);
}

static tms_status set_time_base(zipped_reader *self, const tms_reader_options *options,
                                tms_error *error) {
    const double stated_hz = self->recording.sample_rate_hz;
    const tms_ps period_ps = options->timescale_ps != 0 || stated_hz != 0 ? options->timescale_ps
                                                                          : options->resolution_ps;
    if (period_ps == 0 && stated_hz == 0) {
        return tms_fail(error, TMS_ERR_INPUT,
                        "%s: the capture has no time base: it states no sample rate. Give the "
                        "sample period, such as --resolution 125ns for 8 MHz.",
                        tms_archive_name(self->archive));
    }
    self->grid = period_ps != 0 ? tms_grid_of(1, (double)period_ps) : tms_grid_of_rate(stated_hz);
    self->base.sample_rate_hz = period_ps != 0 ? (double)TMS_S(1) / (double)period_ps : stated_hz;
    return TMS_OK;
}

static tms_status measure(zipped_reader *self, tms_error *error) {
    tms_recording *const recording = &self->recording;
    const char *const name = tms_archive_name(self->archive);
    uint64_t longest = 0;
    uint64_t size = 0;
    for (size_t i = 0; i < recording->track_count; i++) {
        tms_track *const track = &recording->tracks[i];
        const tms_status status = tms_track_measure(track, self->archive, error);
        if (status != TMS_OK) {
            return status;
        }
        if (track->size % track->unit != 0) {
            tms_reader_warn(&self->base, "The data is cut off in its last sample.");
        }
        longest = track->sample_count > longest ? track->sample_count : longest;
        size += track->size;
    }
    if (size > TMS_UNPACKED_MAX) {
        return tms_unpacks_too_far(name, error);
    }
    if (longest > self->grid.tick_max) {
        return tms_fail(error, TMS_ERR_LIMIT,
                        "%s: the time overflows: a run lasts at most 100 days", name);
    }
    const uint64_t count = longest < recording->sample_count ? longest : recording->sample_count;
    if (count == 0) {
        return tms_fail(error, TMS_ERR_INPUT, "%s: the capture holds no samples", name);
    }
    self->last_sample_ps = tms_grid_time(&self->grid, count - 1);
    self->base.end_ps = tms_grid_time(&self->grid, count);
    return TMS_OK;
}

static tms_reader *zipped_open(tms_source *source, const tms_reader_options *options,
                               tms_error *error) {
    zipped_reader *const self = calloc(1, sizeof *self);
    if (self == NULL) {
        tms_out_of_memory(tms_source_name(source), error);
        return NULL;
    }
    self->archive = tms_archive_open(source, error);
    if (self->archive == NULL ||
        tms_recording_read(&self->recording, self->archive, error) != TMS_OK ||
        set_time_base(self, options, error) != TMS_OK || measure(self, error) != TMS_OK) {
        zipped_close(&self->base);
        return NULL;
    }
    self->base.format = &tms_zipped_format;
    self->base.dialect = self->recording.dialect;
    self->base.channels = self->recording.channels;
    self->base.channel_count = self->recording.channel_count;
    self->base.is_sampled = true;
    return &self->base;
}

#else

static tms_reader *zipped_open(tms_source *source, const tms_reader_options *options,
                               tms_error *error) {
    (void)options;
    tms_fail(error, TMS_ERR_UNSUPPORTED,
             "%s: this is a zip archive, and tmsim was built without libzip. Export the capture "
             "as VCD, or install libzip-dev and build again.",
             tms_source_name(source));
    return NULL;
}

#endif

const tms_format tms_zipped_format = {
    .name = "sigrok or DSView session",
    .recognises = zipped_recognises,
    .open = zipped_open,
#ifdef TMS_HAVE_ZIP
    .start = zipped_start,
    .next = zipped_next,
    .close = zipped_close,
    .progress = zipped_progress,
#endif
};
