#include "api/capture/pass.h"

#include "protocols/stimulus/words.h"

/* Lets through, in time order, the held edges that have lasted until `now_ps`. */
static void release(tms_pass *pass, tms_ps now_ps) {
    while (pass->held != 0) {
        tms_ps first_ps = TMS_NEVER;
        uint64_t first = 0;
        for (uint64_t left = pass->held; left != 0; left &= left - 1) {
            const uint32_t bit = tms_lowest_one(left);
            if (pass->held_since_ps[bit] < first_ps) {
                first_ps = pass->held_since_ps[bit];
                first = 0;
            }
            first |= (uint64_t)(pass->held_since_ps[bit] == first_ps) << bit;
        }
        if (now_ps - first_ps < pass->capture->options.glitch_ps) {
            return;
        }
        pass->held &= ~first;
        pass->passed_levels ^= first;
        pass->filtered[pass->count++] = (tms_step){first_ps, pass->passed_levels};
    }
}

static void filter(tms_pass *pass, const tms_step *steps, size_t count) {
    pass->steps = pass->filtered;
    pass->count = 0;
    for (size_t i = 0; i < count; i++) {
        release(pass, steps[i].time_ps);
        const uint64_t moved = steps[i].levels ^ pass->passed_levels ^ pass->held;
        for (uint64_t left = moved; left != 0; left &= left - 1) {
            pass->held_since_ps[tms_lowest_one(left)] = steps[i].time_ps;
        }
        pass->held ^= moved;
    }
}

static void report_progress(tms_pass *pass) {
    const tms_capture *const capture = pass->capture;
    const tms_format *const format = capture->reader->format;
    const double progress = format->progress != NULL ? format->progress(capture->reader)
                                                     : tms_source_progress(capture->source);
    if (progress >= pass->reported_progress + 0.001) {
        pass->reported_progress = progress;
        capture->options.on_progress(capture->options.user, progress);
    }
}

static tms_status read_batch(tms_pass *pass, bool is_first) {
    const tms_capture *const capture = pass->capture;
    tms_reader *const reader = capture->reader;
    pass->steps = pass->raw;
    pass->count = 0;
    const tms_status status =
        reader->format->next(reader, pass->raw, TMS_PASS_BATCH, &pass->count, capture->error);
    pass->count = status == TMS_OK ? pass->count : 0;
    pass->has_ended = pass->count == 0;
    if (is_first && pass->count > 0) {
        pass->first_levels = pass->raw[0].levels;
        pass->passed_levels = pass->first_levels;
        pass->steps++;
        pass->count--;
    }
    if (capture->options.glitch_ps != 0) {
        filter(pass, pass->steps, pass->count);
    }
    if (pass->has_ended) {
        release(pass, TMS_NEVER);
    } else if (capture->options.on_progress != NULL) {
        report_progress(pass);
    }
    return status;
}

tms_status tms_pass_start(tms_pass *pass, const tms_capture *capture, const tms_tap *taps,
                          size_t count) {
    *pass = (tms_pass){.capture = capture};
    const tms_status status =
        capture->reader->format->start(capture->reader, taps, count, capture->error);
    return status == TMS_OK ? read_batch(pass, true) : status;
}

tms_status tms_pass_start_on(tms_pass *pass, const tms_capture *capture, const size_t *channels,
                             size_t count) {
    tms_tap taps[TMS_TAPS_MAX] = {{0}};
    for (size_t i = 0; i < count; i++) {
        taps[i] = capture->tap;
        taps[i].channel = channels[i];
        taps[i].bit = (uint32_t)i;
    }
    return tms_pass_start(pass, capture, taps, count);
}

tms_status tms_pass_next(tms_pass *pass) {
    return read_batch(pass, false);
}
