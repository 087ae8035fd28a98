#include "protocols/stimulus/binary/samples.h"

#ifdef TMS_HAVE_ZIP

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "protocols/stimulus/binary/changes.h"
#include "protocols/stimulus/words.h"
#include "tmsim/text.h"

enum { CHUNK_SIZE = 1 << 16, NAME_SIZE = 128 };

typedef struct {
    tms_lane base;
    const tms_track *track;
    tms_archive *archive;
    const tms_grid *grid;
    tms_tap taps[TMS_TAPS_MAX];
    size_t tap_count;
    tms_watch watch;
    tms_member *member;
    uint64_t members_opened;
    uint64_t levels;
    /* The chunk in hand: `size` bytes of whole samples, then `spare` bytes of the next. */
    uint64_t chunk_offset;
    size_t size;
    size_t spare;
    size_t done;
    /* The sample before the chunk lies in front of it, and a block may be read past its end. */
    uint8_t buffer[TMS_BLOCK_SIZE + CHUNK_SIZE + TMS_BLOCK_SIZE];
    uint64_t levels_of_byte[][UINT8_MAX + 1]; /* by its place in a sample and its value */
} sample_lane;

static void name_member(const tms_track *track, uint64_t index, char *name) {
    if (track->is_numbered) {
        snprintf(name, NAME_SIZE, "%s%" PRIu64, track->name, track->first_number + index);
    } else {
        snprintf(name, NAME_SIZE, "%s", track->name);
    }
}

tms_status tms_track_measure(tms_track *track, tms_archive *archive, tms_error *error) {
    const uint64_t found = track->is_numbered ? tms_archive_count(archive, track->name) : 1;
    track->member_count = found > 0 ? found : 1;
    track->size = 0;
    for (uint64_t i = 0; i < track->member_count; i++) {
        char name[NAME_SIZE];
        uint64_t size = 0;
        name_member(track, i, name);
        if (!tms_archive_has(archive, name, &size)) {
            return tms_fail(error, TMS_ERR_INPUT,
                            "%s: the archive is broken: its samples '%s' are missing. Save the "
                            "capture again.",
                            tms_archive_name(archive), name);
        }
        if (size > TMS_UNPACKED_MAX - track->size) {
            return tms_unpacks_too_far(tms_archive_name(archive), error);
        }
        track->size += size;
    }
    track->sample_count =
        track->kind == TMS_SAMPLES_BITS ? 8 * track->size : track->size / track->unit;
    return TMS_OK;
}

/* Reads on through the track's members; `*size` becomes 0 only after the last. */
static tms_status read_track(sample_lane *self, uint8_t *bytes, size_t *size, tms_error *error) {
    const size_t wanted = *size;
    *size = 0;
    while (self->member != NULL || self->members_opened < self->track->member_count) {
        if (self->member == NULL) {
            char name[NAME_SIZE];
            name_member(self->track, self->members_opened++, name);
            self->member = tms_member_open(self->archive, name, error);
            if (self->member == NULL) {
                return TMS_ERR_INPUT;
            }
        }
        *size = wanted;
        const tms_status status = tms_member_read(self->member, bytes, size, error);
        if (status != TMS_OK || *size > 0) {
            return status;
        }
        tms_member_close(self->member);
        self->member = NULL;
    }
    return TMS_OK;
}

/* Leaves `size` 0 at the track's end. */
static tms_status next_chunk(sample_lane *self, tms_error *error) {
    const size_t unit = self->track->unit;
    uint8_t *const chunk = self->buffer + TMS_BLOCK_SIZE;
    memmove(chunk - unit, chunk + self->size - unit, unit + self->spare);
    self->chunk_offset += self->size;
    self->base.progress = (double)self->chunk_offset / ((double)self->track->size + 1);
    size_t filled = self->spare;
    size_t count = 0;
    tms_status status = TMS_OK;
    do {
        count = CHUNK_SIZE - filled;
        status = read_track(self, chunk + filled, &count, error);
        filled += count;
    } while (status == TMS_OK && count > 0 && filled < unit);
    self->spare = filled % unit;
    self->size = status == TMS_OK ? filled - self->spare : 0;
    self->done = 0;
    return status;
}

/* Each of these scans on in the chunk while `room` steps are sure to do, and returns how many it
 * made. */

static size_t scan_words(sample_lane *self, tms_step *steps, size_t room) {
    const uint8_t *const chunk = self->buffer + TMS_BLOCK_SIZE;
    uint32_t offsets[TMS_LANE_BATCH];
    tms_search search = {self->done, offsets, room};
    const size_t count = tms_find_changes(&self->watch, chunk, self->size, &search);
    const size_t unit = self->watch.unit;
    /* Exact for the offsets in a chunk, and much faster than dividing each. */
    const uint64_t reciprocal = (UINT64_C(1) << 32) / unit + 1;
    const uint64_t first_sample = self->chunk_offset / unit;
    const tms_grid grid = *self->grid;
    uint64_t levels = self->levels;
    for (size_t i = 0; i < count; i++) {
        const uint64_t sample = offsets[i] * reciprocal >> 32;
        const uint64_t *const levels_of = self->levels_of_byte[offsets[i] - sample * unit];
        levels = (levels & ~levels_of[UINT8_MAX]) | levels_of[chunk[offsets[i]]];
        steps[i] = (tms_step){tms_grid_time(&grid, first_sample + sample), levels};
    }
    self->done = search.done;
    self->levels = levels;
    return count;
}

static size_t scan_bits(sample_lane *self, tms_step *steps, size_t room) {
    const uint8_t *const chunk = self->buffer + TMS_BLOCK_SIZE;
    size_t count = 0;
    for (; self->done < self->size && count + 64 <= room; self->done += 8) {
        const uint8_t *const at = chunk + self->done;
        const uint64_t word = tms_load64(at);
        for (uint64_t edges = word ^ (word << 1 | at[-1] >> 7); edges != 0; edges &= edges - 1) {
            const uint32_t place = tms_lowest_one(edges);
            if (self->done + place / 8 < self->size) {
                const uint64_t sample = 8 * (self->chunk_offset + self->done) + place;
                steps[count++] = (tms_step){tms_grid_time(self->grid, sample),
                                            (word >> place & 1) != 0 ? self->base.bits : 0};
            }
        }
    }
    return count;
}

static size_t scan_floats(sample_lane *self, tms_step *steps, size_t room) {
    const uint8_t *const chunk = self->buffer + TMS_BLOCK_SIZE;
    size_t count = 0;
    for (; self->done < self->size && count < room; self->done += sizeof(float)) {
        const double volts = tms_load_float(chunk + self->done);
        const uint64_t sample = (self->chunk_offset + self->done) / sizeof(float);
        uint64_t levels = 0;
        for (const tms_tap *tap = self->taps; tap < self->taps + self->tap_count; tap++) {
            const bool is_high = sample == 0
                                     ? tms_tap_first_level(tap, volts)
                                     : tms_tap_level(tap, volts, self->levels >> tap->bit & 1);
            levels |= (uint64_t)is_high << tap->bit;
        }
        if (levels != self->levels) {
            steps[count++] = (tms_step){tms_grid_time(self->grid, sample), levels};
            self->levels = levels;
        }
    }
    return count;
}

/* All levels are low before the first sample, so its ones show as changes at time 0. */
static tms_status lane_next(tms_lane *lane, tms_step *steps, size_t capacity, size_t *count,
                            tms_error *error) {
    static size_t (*const scanners[])(sample_lane *, tms_step *, size_t) = {
        [TMS_SAMPLES_WORDS] = scan_words,
        [TMS_SAMPLES_BITS] = scan_bits,
        [TMS_SAMPLES_FLOATS] = scan_floats,
    };
    sample_lane *const self = (sample_lane *)lane;
    for (*count = 0; *count == 0;) {
        const tms_status status = self->done >= self->size ? next_chunk(self, error) : TMS_OK;
        if (self->size == 0) {
            return status;
        }
        *count = scanners[self->track->kind](self, steps, capacity);
    }
    return TMS_OK;
}

static void lane_close(tms_lane *lane) {
    tms_member_close(((sample_lane *)lane)->member);
    free(lane);
}

static void add_tap(sample_lane *self, const tms_tap *tap) {
    const size_t place = tap->channel % 8;
    self->taps[self->tap_count++] = *tap;
    self->base.bits |= UINT64_C(1) << tap->bit;
    for (size_t byte = tap->channel / 8; byte < self->watch.stride; byte += self->watch.unit) {
        self->watch.mask[byte] |= (uint8_t)(1U << place);
    }
    for (uint64_t value = 0; value <= UINT8_MAX; value++) {
        self->levels_of_byte[tap->channel / 8][value] |= (value >> place & 1) << tap->bit;
    }
}

tms_lane *tms_track_lane(const tms_track *track, tms_archive *archive, const tms_grid *grid,
                         const tms_tap *taps, size_t count) {
    sample_lane *const self =
        calloc(1, sizeof *self + track->unit * sizeof self->levels_of_byte[0]);
    if (self == NULL) {
        return NULL;
    }
    self->base.next = lane_next;
    self->base.close = lane_close;
    self->track = track;
    self->archive = archive;
    self->grid = grid;
    self->watch.unit = track->unit;
    self->watch.stride = TMS_BLOCK_SIZE - TMS_BLOCK_SIZE % track->unit;
    for (size_t i = 0; i < count; i++) {
        add_tap(self, &taps[i]);
        self->base.may_repeat_times |= taps[i].channel / 8 != taps[0].channel / 8;
    }
    return &self->base;
}

#endif
