/* Playing a trace back: the live and the late records merged, and each instant settled. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "api/trace/trace.h"

typedef struct {
    uint32_t value;
    uint32_t told;
    bool is_pending;
} track_state;

typedef struct {
    void (*sink)(void *user, const tms_record *record);
    void *user;
    track_state *tracks;
    uint32_t *pending; /* the tracks that were set at this instant */
    size_t pending_count;
    tms_ps now_ps;
    bool has_opened;
    const tms_record *late;
    size_t late_count;
} player;

static void settle(player *p) {
    for (size_t i = 0; i < p->pending_count; i++) {
        track_state *const track = &p->tracks[p->pending[i]];
        if (track->value != track->told || !p->has_opened) {
            p->sink(p->user, &(tms_record){p->now_ps, p->pending[i], track->value});
        }
        track->told = track->value;
        track->is_pending = false;
    }
    p->pending_count = 0;
    p->has_opened = true;
}

static void set(player *p, const tms_record *record) {
    if (record->time_ps > p->now_ps) {
        settle(p);
        p->now_ps = record->time_ps;
    }
    track_state *const track = &p->tracks[record->track];
    track->value = record->value;
    if (!track->is_pending) {
        track->is_pending = true;
        p->pending[p->pending_count++] = record->track;
    }
}

static void play_late(player *p, tms_ps before_ps) {
    for (; p->late_count > 0 && p->late->time_ps < before_ps; p->late_count--) {
        set(p, p->late++);
    }
}

static void play(player *p, const tms_record *records, size_t count) {
    for (size_t i = 0; i < count; i++) {
        play_late(p, records[i].time_ps);
        set(p, &records[i]);
    }
}

static int by_time(const void *left, const void *right) {
    const tms_record *const a = left;
    const tms_record *const b = right;
    if (a->time_ps != b->time_ps) {
        return a->time_ps < b->time_ps ? -1 : 1;
    }
    return (a->track > b->track) - (a->track < b->track);
}

static void play_all(player *p, tms_trace *trace) {
    for (uint32_t track = 0; track < trace->track_count; track++) {
        set(p, &(tms_record){0, track, track < trace->live_count ? trace->opening[track] : 0});
    }
    if (trace->spool != NULL) {
        tms_record records[1024];
        size_t count = 0;
        rewind(trace->spool);
        while ((count = fread(records, sizeof records[0], 1024, trace->spool)) > 0) {
            play(p, records, count);
        }
        trace->failure = ferror(trace->spool) ? EIO : 0;
    }
    play(p, trace->block, trace->block_count);
    play_late(p, TMS_NEVER);
    settle(p);
}

tms_status tms_trace_replay(tms_trace *trace, void (*sink)(void *user, const tms_record *record),
                            void *user, tms_error *error) {
    if (trace->late.count > 0) {
        qsort(trace->late.items, trace->late.count, sizeof(tms_record), by_time);
    }
    player p = {
        .sink = sink,
        .user = user,
        .tracks = calloc(trace->track_count + 1, sizeof *p.tracks),
        .pending = calloc(trace->track_count + 1, sizeof *p.pending),
        .now_ps = trace->options.from_ps,
        .late = trace->late.items,
        .late_count = trace->late.count,
    };
    if (p.tracks == NULL || p.pending == NULL) {
        trace->failure = ENOMEM;
    } else if (trace->failure == 0) {
        play_all(&p, trace);
    }
    free(p.tracks);
    free(p.pending);
    if (trace->failure != 0) {
        return tms_fail(error, TMS_ERR_IO, "%s, while the waveform was held in temporary storage",
                        strerror(trace->failure));
    }
    return TMS_OK;
}
