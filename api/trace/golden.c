/* Reading a golden. A capture is streamed, as up to 64 channels of 0 and 1; a golden is needed
 * whole, with every signal, its reals and its unknown states, and no damage is forgiven. */
#include <math.h>

#include "api/trace/wave.h"
#include "protocols/stimulus/vcd/header.h"
#include "protocols/stimulus/vcd/times.h"

enum { FS_PER_PS = 1000 };

/* A track is numbered as the first channel of its identifier. */
typedef struct {
    tms_tokens tokens;
    tms_vcd_header header;
    tms_wave *wave;
} parser;

static void refuse(parser *p, const char *cause) {
    tms_tokens_fail(&p->tokens, TMS_ERR_INPUT, "%s", cause);
}

/* "u1.SEG1" from "bench.u1.SEG1[0]". */
static void shorten(const char *path, char *name, size_t size) {
    const char *start = path + strlen(path);
    for (int32_t dots = 0; start > path && (start[-1] != '.' || dots++ == 0);) {
        start--;
    }
    snprintf(name, size, "%.*s", (int)strcspn(start, "["), start);
}

static void declare_signals(parser *p) {
    const tms_signals *const set = &p->header.signals;
    tms_wave *const wave = p->wave;
    tms_wave_make_tracks(wave, set->channel_count);
    for (size_t i = 0; i < wave->track_count; i++) {
        tms_wave_signal signal = {.track = i - set->channels[i].alias_back};
        shorten(set->channels[i].name, signal.name, sizeof signal.name);
        wave->lacks_memory |= tms_array_add(&wave->signals, &signal, sizeof signal) == NULL;
        tms_wave_set(wave, i, 0, TMS_WAVE_UNKNOWN);
    }
}

static void read_time(parser *p, tms_token token) {
    const uint64_t unit_fs = (uint64_t)llround(p->header.unit_fs);
    const bool is_whole = unit_fs % FS_PER_PS == 0;
    const uint64_t factor = is_whole ? unit_fs / FS_PER_PS : unit_fs;
    uint64_t tick = 0;
    double fraction = 0;
    if (!tms_vcd_read_any_time(token, &tick, &fraction) || tick > TMS_TIME_MAX / factor) {
        refuse(p, "a time is not a number within 100 days");
        return;
    }
    const tms_ps time_ps = is_whole ? tick * factor : (tick * factor + FS_PER_PS / 2) / FS_PER_PS;
    if (time_ps < p->wave->end_ps) {
        refuse(p, "time runs backwards");
    }
    p->wave->end_ps = time_ps;
    p->wave->states_end = true;
}

static void read_change(parser *p, tms_token token) {
    const char *const text = (const char *)token.text;
    const bool is_scalar = strchr("01xXzZ", *text) != NULL;
    double value = TMS_WAVE_UNKNOWN;
    if (is_scalar || *text == 'b' || *text == 'B') {
        const char bit = text[is_scalar ? 0 : token.size - 1];
        value = bit == '0' || bit == '1' ? bit - '0' : TMS_WAVE_UNKNOWN;
    } else if (strchr("rRsS", *text) == NULL) {
        refuse(p, "this is neither a time nor a value");
    } else if (tms_parse_number(text + 1, &value) == NULL) {
        value = TMS_WAVE_UNKNOWN;
    }
    const tms_token id =
        is_scalar ? (tms_token){token.text + 1, token.size - 1} : tms_token_next(&p->tokens, NULL);
    const tms_signal *const signal = id.size > 0 ? tms_signals_find(&p->header.signals, id) : NULL;
    if (signal == NULL) {
        refuse(p, "this value is for a signal that was not declared");
    } else if (signal->width > 0) {
        tms_wave_set(p->wave, signal->first_channel, p->wave->end_ps, value);
        p->wave->states_end = false;
    }
}

static void read_body(parser *p) {
    while (p->tokens.status == TMS_OK && !p->wave->lacks_memory) {
        const tms_token token = tms_token_next(&p->tokens, NULL);
        if (token.size == 0) {
            return;
        }
        if (*token.text == '#') {
            read_time(p, token);
        } else if (*token.text != '$') {
            read_change(p, token);
        } else if (tms_token_is(token, "$comment")) {
            tms_tokens_skip_block(&p->tokens);
        }
    }
}

static tms_status read_file(parser *p, tms_source *source, tms_error *error) {
    tms_status status = tms_tokens_start(&p->tokens, source, 0, error);
    status = status == TMS_OK ? tms_vcd_read_header(&p->tokens, &p->header) : status;
    if (status == TMS_OK && p->header.unit_fs == 0) {
        return tms_tokens_fail(&p->tokens, TMS_ERR_INPUT, "the header has no $timescale");
    }
    if (status == TMS_OK) {
        status = tms_tokens_start(&p->tokens, source, p->header.body_offset, error);
    }
    if (status != TMS_OK) {
        return status;
    }
    declare_signals(p);
    read_body(p);
    return p->wave->lacks_memory ? tms_fail(error, TMS_ERR_MEMORY, "out of memory")
                                 : p->tokens.status;
}

tms_status tms_wave_from_vcd(tms_wave *wave, const char *path, tms_error *error) {
    tms_source *const source = tms_source_open(path, error);
    if (source == NULL) {
        return TMS_ERR_INPUT;
    }
    parser p = {.wave = wave};
    const tms_status status = read_file(&p, source, error);
    tms_signals_free(&p.header.signals);
    tms_source_close(source);
    return status;
}
