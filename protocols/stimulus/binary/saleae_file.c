#include "protocols/stimulus/binary/saleae_file.h"

#include <float.h>
#include <inttypes.h>
#include <stdlib.h>

#include "protocols/stimulus/grid.h"
#include "protocols/stimulus/words.h"
#include "tmsim/text.h"

enum { FILE_HEAD_SIZE = 16, CHUNK_HEAD_SIZE = 36, TIME_SIZE = 8 };

/* A stretch of unbroken recording. Version 0 has one, and states no rate. */
typedef struct {
    bool starts_high;
    double sample_rate_hz;
    double begin_s;
    double end_s;
    uint64_t edge_count; /* those that are really in the file */
    uint64_t edges_offset;
    bool is_cut;
} chunk;

typedef struct {
    tms_lane base;
    const tms_saleae_file *file;
    double origin_s;
    double last_s;
    uint64_t offset;
    uint64_t chunks_read;
    uint64_t edges_left;
    double chunk_end_s;
    uint64_t levels;
} saleae_lane;

bool tms_saleae_recognises(const tms_window *head) {
    return head->size >= 8 && memcmp(head->data, "<SALEAE>", 8) == 0;
}

static tms_status refuse(const tms_saleae_file *file, uint64_t offset, const char *cause,
                         tms_error *error) {
    return tms_fail(error, TMS_ERR_INPUT, "%s: at byte %" PRIu64 ": %s", file->name, offset, cause);
}

static tms_status read_exactly(const tms_saleae_file *file, uint64_t offset, uint8_t *bytes,
                               size_t size, tms_error *error) {
    size_t count = size;
    const tms_status status = tms_store_read(file->store, offset, bytes, &count, error);
    if (status == TMS_OK && count < size) {
        return refuse(file, offset + count, "the file ends inside its header. Export it again.",
                      error);
    }
    return status;
}

static uint64_t first_chunk_offset(const tms_saleae_file *file) {
    return FILE_HEAD_SIZE + (file->version == 0 ? 0 : sizeof(uint64_t));
}

static tms_status read_chunk(const tms_saleae_file *file, uint64_t offset, chunk *head,
                             tms_error *error) {
    uint8_t bytes[CHUNK_HEAD_SIZE] = {0};
    const size_t size = file->version == 0 ? CHUNK_HEAD_SIZE - sizeof(double) : CHUNK_HEAD_SIZE;
    const tms_status status = read_exactly(file, offset, bytes, size, error);
    if (status != TMS_OK) {
        return status;
    }
    const uint64_t stated = tms_load64(bytes + size - 8);
    const uint64_t present = (file->size - offset - size) / TIME_SIZE;
    *head = (chunk){.starts_high = tms_load32(bytes) != 0,
                    .sample_rate_hz = file->version == 0 ? 0 : tms_load_double(bytes + 4),
                    .begin_s = tms_load_double(bytes + size - 24),
                    .end_s = tms_load_double(bytes + size - 16),
                    .edge_count = stated < present ? stated : present,
                    .edges_offset = offset + size,
                    .is_cut = present < stated};
    if (head->is_cut && present == 0) {
        head->end_s = head->begin_s;
    } else if (head->is_cut) {
        const uint64_t last = head->edges_offset + (present - 1) * TIME_SIZE;
        head->end_s = read_exactly(file, last, bytes, TIME_SIZE, error) == TMS_OK
                          ? tms_load_double(bytes)
                          : NAN;
    }
    const bool is_in_order =
        -DBL_MAX <= head->begin_s && head->begin_s <= head->end_s && head->end_s <= DBL_MAX;
    return is_in_order ? TMS_OK
                       : refuse(file, offset,
                                "time runs backwards: the recording ends before it begins", error);
}

static tms_status read_chunks(tms_saleae_file *file, uint64_t stated_count, tms_error *error) {
    uint64_t offset = first_chunk_offset(file);
    for (; file->chunk_count < stated_count && !file->is_cut; file->chunk_count++) {
        const bool is_first = file->chunk_count == 0;
        if (!is_first && file->size - offset < CHUNK_HEAD_SIZE) {
            file->is_cut = true;
            break;
        }
        chunk head = {0};
        const tms_status status = read_chunk(file, offset, &head, error);
        if (status != TMS_OK) {
            return status;
        }
        if (is_first) {
            const bool has_rate = head.sample_rate_hz >= 1 && head.sample_rate_hz <= 1e12;
            file->sample_rate_hz = has_rate ? head.sample_rate_hz : 0;
            file->begin_s = head.begin_s;
        } else if (head.begin_s < file->end_s) {
            return refuse(file, offset, "time runs backwards: two chunks overlap", error);
        }
        file->has_gaps = file->has_gaps || (!is_first && head.begin_s > file->end_s);
        file->end_s = head.end_s;
        file->is_cut = head.is_cut;
        offset = head.edges_offset + head.edge_count * TIME_SIZE;
    }
    return file->chunk_count > 0 ? TMS_OK : refuse(file, offset, "the export holds no data", error);
}

tms_status tms_saleae_file_read(tms_saleae_file *file, tms_source *source, tms_error *error) {
    *file = (tms_saleae_file){.name = tms_source_name(source),
                              .store = tms_source_store(source, error)};
    uint8_t bytes[FILE_HEAD_SIZE + sizeof(uint64_t)] = {0};
    tms_status status =
        file->store != NULL ? tms_store_size(file->store, &file->size, error) : TMS_ERR_MEMORY;
    if (status == TMS_OK) {
        status = read_exactly(file, 0, bytes, sizeof bytes, error);
    }
    if (status != TMS_OK) {
        return status;
    }
    file->version = tms_load32(bytes + 8);
    if (!tms_saleae_recognises(&(tms_window){.data = bytes, .size = sizeof bytes}) ||
        file->version > 1) {
        return refuse(file, 0,
                      "this is not version 0 or 1 of Saleae's binary export. In Logic 2, "
                      "choose File, Export Data, then CSV or Binary.",
                      error);
    }
    if (tms_load32(bytes + 12) != 0) {
        return refuse(file, 12,
                      "this is an analogue channel. Give a digital_N.bin, or export the "
                      "channel as CSV.",
                      error);
    }
    return read_chunks(file, file->version == 0 ? 1 : tms_load64(bytes + FILE_HEAD_SIZE), error);
}

tms_ps tms_saleae_time(const tms_saleae_file *file, double origin_s, double time_s) {
    const tms_ps time_ps = (tms_ps)llround((time_s - origin_s) * (double)TMS_S(1));
    if (file->sample_rate_hz == 0) {
        return time_ps;
    }
    const tms_grid grid = tms_grid_of_rate(file->sample_rate_hz);
    return tms_grid_snap(&grid, time_ps);
}

/* The channel has its first level from time 0, even if another one began earlier. */
static tms_status begin_chunk(saleae_lane *self, tms_step *step, tms_error *error) {
    chunk head = {0};
    const tms_status status = read_chunk(self->file, self->offset, &head, error);
    if (status != TMS_OK) {
        return status;
    }
    self->offset = head.edges_offset;
    self->edges_left = head.edge_count;
    self->last_s = head.begin_s;
    self->chunk_end_s = head.end_s;
    self->levels = head.starts_high ? self->base.bits : 0;
    const bool is_first = self->chunks_read++ == 0;
    *step = (tms_step){is_first ? 0 : tms_saleae_time(self->file, self->origin_s, head.begin_s),
                       self->levels};
    return TMS_OK;
}

static tms_status lane_next(tms_lane *lane, tms_step *steps, size_t capacity, size_t *count,
                            tms_error *error) {
    saleae_lane *const self = (saleae_lane *)lane;
    const tms_saleae_file *const file = self->file;
    if (self->edges_left == 0) {
        *count = self->chunks_read < file->chunk_count ? 1 : 0;
        return *count > 0 ? begin_chunk(self, steps, error) : TMS_OK;
    }
    uint8_t bytes[TMS_LANE_BATCH * TIME_SIZE];
    *count = self->edges_left < capacity ? (size_t)self->edges_left : capacity;
    const tms_status status = read_exactly(file, self->offset, bytes, *count * TIME_SIZE, error);
    for (size_t i = 0; status == TMS_OK && i < *count; i++) {
        const double time_s = tms_load_double(bytes + i * TIME_SIZE);
        if (!(time_s >= self->last_s && time_s <= self->chunk_end_s)) {
            return refuse(file, self->offset,
                          time_s < self->last_s ? "time runs backwards"
                                                : "an edge lies after the recording's end",
                          error);
        }
        self->last_s = time_s;
        self->levels ^= lane->bits;
        self->offset += TIME_SIZE;
        steps[i] = (tms_step){tms_saleae_time(file, self->origin_s, time_s), self->levels};
    }
    self->edges_left -= *count;
    lane->progress = tms_store_share(file->store, self->offset);
    return status;
}

static void lane_close(tms_lane *lane) {
    free(lane);
}

tms_lane *tms_saleae_lane(const tms_saleae_file *file, double origin_s, uint64_t bits) {
    saleae_lane *const self = malloc(sizeof *self);
    if (self == NULL) {
        return NULL;
    }
    *self = (saleae_lane){
        .base = {.next = lane_next, .close = lane_close, .bits = bits, .may_repeat_times = true},
        .file = file,
        .origin_s = origin_s,
        .offset = first_chunk_offset(file)};
    return &self->base;
}
