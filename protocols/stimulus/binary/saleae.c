/* Saleae Logic 2 binary exports: one file, or a folder with a file for each channel. */
#include "protocols/stimulus/binary/saleae.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "protocols/stimulus/binary/saleae_file.h"
#include "protocols/stimulus/formats.h"
#include "tmsim/text.h"

enum { CHANNELS_MAX = 64, PATH_SIZE = 4096 };

typedef struct {
    tms_reader base;
    tms_source *own_sources[CHANNELS_MAX];
    tms_saleae_file files[CHANNELS_MAX];
    tms_channel channels[CHANNELS_MAX];
    char names[CHANNELS_MAX][24];
    double origin_s;
    tms_lanes lanes;
} saleae_reader;

/* Puts the file's path in `path` if it is in the folder, gzipped or not. */
static bool find_file(const char *folder, const char *name, char *path, size_t size) {
    static const char *const endings[] = {"", ".gz"};
    const bool has_slash = *folder != '\0' && folder[strlen(folder) - 1] == '/';
    for (size_t i = 0; i < sizeof endings / sizeof endings[0]; i++) {
        snprintf(path, size, "%s%s%s%s", folder, has_slash ? "" : "/", name, endings[i]);
        if (tms_path_exists(path)) {
            return true;
        }
    }
    return false;
}

static bool find_channel(const char *folder, size_t number, char *path, size_t size) {
    char name[40];
    snprintf(name, sizeof name, "digital_%zu.bin", number);
    return find_file(folder, name, path, size);
}

bool tms_saleae_find_export(const char *folder, char *path, size_t size) {
    for (size_t number = 0; number < CHANNELS_MAX; number++) {
        if (find_channel(folder, number, path, size)) {
            return true;
        }
    }
    return find_file(folder, "digital.csv", path, size) ||
           find_file(folder, "analog.csv", path, size);
}

static tms_status saleae_start(tms_reader *reader, const tms_tap *taps, size_t count,
                               tms_error *error) {
    saleae_reader *const self = (saleae_reader *)reader;
    tms_lanes_clear(&self->lanes);
    for (size_t i = 0; i < count; i++) {
        const tms_saleae_file *const file = &self->files[taps[i].channel];
        tms_lane *const lane = tms_saleae_lane(file, self->origin_s, UINT64_C(1) << taps[i].bit);
        if (lane == NULL) {
            return tms_out_of_memory(file->name, error);
        }
        self->lanes.lanes[self->lanes.count++] = lane;
    }
    return TMS_OK;
}

static tms_status saleae_next(tms_reader *reader, tms_step *steps, size_t capacity, size_t *count,
                              tms_error *error) {
    saleae_reader *const self = (saleae_reader *)reader;
    return tms_lanes_next(&self->lanes, reader->last_ps, steps, capacity, count, error);
}

static double saleae_progress(const tms_reader *reader) {
    return tms_lanes_progress(&((const saleae_reader *)reader)->lanes);
}

static void saleae_close(tms_reader *reader) {
    saleae_reader *const self = (saleae_reader *)reader;
    tms_lanes_clear(&self->lanes);
    for (size_t i = 0; i < CHANNELS_MAX; i++) {
        tms_source_close(self->own_sources[i]);
    }
    free(self);
}

static saleae_reader *new_reader(const char *name, tms_error *error) {
    saleae_reader *const self = calloc(1, sizeof *self);
    if (self == NULL) {
        tms_out_of_memory(name, error);
        return NULL;
    }
    self->base = (tms_reader){.format = &tms_saleae_format,
                              .dialect = "Saleae Logic 2 binary",
                              .channels = self->channels,
                              .is_sampled = true};
    return self;
}

/* The file holds no name, so the channel gets the one that Logic 2 shows by default. */
static tms_status add_channel(saleae_reader *self, tms_source *source, size_t number,
                              tms_error *error) {
    const size_t index = self->base.channel_count++;
    snprintf(self->names[index], sizeof self->names[index], "Channel %zu", number);
    self->channels[index].name = self->names[index];
    return tms_saleae_file_read(&self->files[index], source, error);
}

/* The run spans all files, but stops where the first that was cut off does. */
static tms_status find_span(saleae_reader *self, tms_error *error) {
    const tms_saleae_file *const first = self->files;
    double end_s = first->end_s;
    double cut_s = INFINITY;
    self->origin_s = first->begin_s;
    for (const tms_saleae_file *file = first; file < first + self->base.channel_count; file++) {
        self->origin_s = fmin(self->origin_s, file->begin_s);
        end_s = fmax(end_s, file->end_s);
        if (file->is_cut) {
            cut_s = fmin(cut_s, file->end_s);
            tms_reader_warn(&self->base, "The export is cut off; it was read up to there.");
        }
        if (file->has_gaps) {
            tms_reader_warn(&self->base,
                            "The recording has gaps; the lines held their levels there.");
        }
    }
    if ((end_s - self->origin_s) * (double)TMS_S(1) > (double)TMS_TIME_MAX) {
        return tms_fail(error, TMS_ERR_LIMIT,
                        "%s: the time overflows: a run lasts at most 100 days", first->name);
    }
    self->base.sample_rate_hz = first->sample_rate_hz;
    self->base.last_ps = tms_saleae_time(first, self->origin_s, fmin(end_s, cut_s));
    self->base.end_ps = cut_s == INFINITY ? self->base.last_ps : TMS_NEVER;
    return TMS_OK;
}

static tms_reader *finish(saleae_reader *self, tms_status status, tms_error *error) {
    if (status != TMS_OK || find_span(self, error) != TMS_OK) {
        saleae_close(&self->base);
        return NULL;
    }
    return &self->base;
}

static tms_reader *saleae_open(tms_source *source, const tms_reader_options *options,
                               tms_error *error) {
    (void)options;
    const char *const name = tms_source_name(source);
    const char *const mark = strrchr(name, '_');
    const unsigned long number = mark != NULL ? strtoul(mark + 1, NULL, 10) : 0;
    saleae_reader *const self = new_reader(name, error);
    if (self == NULL) {
        return NULL;
    }
    return finish(self, add_channel(self, source, number < CHANNELS_MAX ? number : 0, error),
                  error);
}

tms_reader *tms_saleae_open_folder(const char *folder, tms_error *error) {
    saleae_reader *const self = new_reader(folder, error);
    if (self == NULL) {
        return NULL;
    }
    tms_status status = TMS_OK;
    for (size_t number = 0; status == TMS_OK && number < CHANNELS_MAX; number++) {
        char path[PATH_SIZE];
        if (find_channel(folder, number, path, sizeof path)) {
            tms_source *const source = tms_source_open(path, error);
            self->own_sources[number] = source;
            status = source != NULL ? add_channel(self, source, number, error) : TMS_ERR_IO;
        }
    }
    if (self->base.channel_count == 0 && status == TMS_OK) {
        status = tms_fail(error, TMS_ERR_INPUT, "%s: the folder has no digital_N.bin", folder);
    }
    return finish(self, status, error);
}

const tms_format tms_saleae_format = {
    .name = "Saleae binary",
    .recognises = tms_saleae_recognises,
    .open = saleae_open,
    .start = saleae_start,
    .next = saleae_next,
    .close = saleae_close,
    .progress = saleae_progress,
};
