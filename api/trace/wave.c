#include "api/trace/wave.h"

#include <stdlib.h>

void tms_wave_make_tracks(tms_wave *wave, size_t count) {
    wave->tracks = calloc(count + 1, sizeof *wave->tracks);
    wave->track_count = wave->tracks != NULL ? count : 0;
    wave->lacks_memory |= wave->tracks == NULL;
}

void tms_wave_set(tms_wave *wave, size_t track, tms_ps time_ps, double value) {
    tms_array *const list = &wave->tracks[track];
    const tms_change *const changes = list->items;
    if (list->count > 0 && changes[list->count - 1].time_ps == time_ps) {
        list->count--;
    }
    if (list->count == 0 || changes[list->count - 1].value != value) {
        const tms_change change = {time_ps, value};
        wave->lacks_memory |= tms_array_add(list, &change, sizeof change) == NULL;
    }
}

static void take_record(void *user, const tms_record *record) {
    tms_wave_set(user, record->track, record->time_ps, record->value);
}

static void to_milliamps(tms_array *track) {
    tms_change *const changes = track->items;
    for (size_t i = 0; i < track->count; i++) {
        changes[i].value /= 1e6;
    }
}

tms_status tms_wave_from_trace(tms_wave *wave, tms_trace *trace, tms_error *error) {
    tms_wave_make_tracks(wave, trace->track_count);
    const tms_status status =
        wave->lacks_memory ? TMS_OK : tms_trace_replay(trace, take_record, wave, error);
    const tms_trace_signal *const signals = trace->signals.items;
    for (size_t i = 0; i < trace->signals.count && !wave->lacks_memory; i++) {
        tms_wave_signal signal = {.track = signals[i].track};
        snprintf(signal.name, sizeof signal.name, "%s.%s", signals[i].scope, signals[i].name);
        wave->lacks_memory = tms_array_add(&wave->signals, &signal, sizeof signal) == NULL;
        if (signals[i].kind == TMS_SIGNAL_CURRENT) {
            to_milliamps(&wave->tracks[signal.track]);
        }
    }
    wave->end_ps = trace->end_ps;
    wave->states_end = true;
    return wave->lacks_memory ? tms_fail(error, TMS_ERR_MEMORY, "out of memory") : status;
}

void tms_wave_free(tms_wave *wave) {
    for (size_t i = 0; i < wave->track_count; i++) {
        free(wave->tracks[i].items);
    }
    free(wave->tracks);
    free(wave->signals.items);
}
