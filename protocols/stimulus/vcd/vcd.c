/* Value change dumps (IEEE 1364), from logic analysers and HDL simulators. */
#include <inttypes.h>
#include <stdlib.h>

#include "protocols/stimulus/formats.h"
#include "protocols/stimulus/grid.h"
#include "protocols/stimulus/vcd/header.h"
#include "protocols/stimulus/vcd/times.h"
#include "tmsim/text.h"

/* What holds for one pass. */
typedef struct {
    tms_tap taps[TMS_TAPS_MAX]; /* by bit */
    uint64_t pulled;
    uint64_t measured; /* analogue taps that have had a value */
    uint64_t levels;
    uint64_t sent_levels;
    uint64_t origin_tick;
    uint64_t tick;
    double tick_fraction;
    uint64_t *edges;  /* only when every channel's edges are counted */
    uint8_t *are_low; /* likewise */
    bool has_begun;
    bool has_sent;
    bool has_ended;
    bool is_on_change; /* a value has come since time last moved */
    bool is_off;       /* inside $dumpoff */
} pass_state;

typedef struct {
    tms_reader base;
    tms_source *source;
    tms_vcd_header header;
    tms_grid units;
    tms_grid samples;
    tms_tokens tokens;
    pass_state pass;
} vcd_reader;

typedef enum { NO_LEVEL, LOW, HIGH, FLOATING } level;

/* Verilog's four states and VHDL's nine. */
static const uint8_t level_of[256] = {
    ['0'] = LOW,      ['l'] = LOW,      ['L'] = LOW,      ['1'] = HIGH,     ['h'] = HIGH,
    ['H'] = HIGH,     ['x'] = FLOATING, ['X'] = FLOATING, ['z'] = FLOATING, ['Z'] = FLOATING,
    ['u'] = FLOATING, ['U'] = FLOATING, ['w'] = FLOATING, ['W'] = FLOATING, ['-'] = FLOATING,
};

static void warn_of_cut(vcd_reader *self) {
    tms_reader_warn(&self->base, "The file is cut off in its last line; it was read up to there.");
}

/* Whether the token just read is where the file was cut off, so that a fault in it is no error. */
static bool is_cut(vcd_reader *self) {
    const bool is_last = tms_tokens_at_end(&self->tokens);
    const bool ends_line = self->tokens.end > self->tokens.window.data &&
                           self->tokens.end[-1] != 0 && self->tokens.end[-1] < ' ';
    if (is_last && !ends_line) {
        warn_of_cut(self);
    }
    return is_last && !ends_line;
}

static void refuse(vcd_reader *self, tms_token token, const char *cause) {
    if (!is_cut(self)) {
        tms_tokens_fail(&self->tokens, TMS_ERR_INPUT, "'%.*s' %s", tms_token_shown(token),
                        token.text, cause);
    }
}

/* Bit `place` from the right. A short value is extended with 0, or with its leading x or z. */
static level level_at(tms_token value, size_t place) {
    if (place < value.size) {
        return (level)level_of[value.text[value.size - 1 - place]];
    }
    return level_of[*value.text] == FLOATING ? FLOATING : LOW;
}

static void set_levels(pass_state *pass, uint64_t bits, level to) {
    const uint64_t high = (to == HIGH ? UINT64_MAX : 0) | (to == FLOATING ? pass->pulled : 0);
    pass->levels = (pass->levels & ~bits) | (high & bits);
}

static void count_changes(pass_state *pass, const tms_signal *signal, tms_token value) {
    const bool is_start = pass->tick == pass->origin_tick && pass->tick_fraction == 0;
    for (size_t place = 0; place < signal->width; place++) {
        const size_t channel = signal->first_channel + place;
        const bool is_low = level_at(value, place) == LOW;
        pass->edges[channel] += !is_start && is_low != pass->are_low[channel] ? 1 : 0;
        pass->are_low[channel] = is_low;
    }
}

static inline const tms_signal *changed_signal(vcd_reader *self, tms_token id) {
    const tms_signal *const signal = tms_signals_find(&self->header.signals, id);
    if (signal == NULL) {
        refuse(self, id, "is an identifier that no $var declares");
        return NULL;
    }
    self->pass.has_begun = true;
    self->pass.is_on_change = true;
    return self->pass.is_off ? NULL : signal;
}

static void take_bits(vcd_reader *self, const tms_signal *signal, tms_token value) {
    pass_state *const pass = &self->pass;
    if (pass->edges != NULL) {
        count_changes(pass, signal, value);
    }
    for (uint64_t left = signal->taps; left != 0; left &= left - 1) {
        const uint32_t bit = tms_lowest_one(left);
        const level to = level_at(value, pass->taps[bit].channel - signal->first_channel);
        if (to == NO_LEVEL) {
            refuse(self, value, "is not a binary value");
            return;
        }
        set_levels(pass, UINT64_C(1) << bit, to);
    }
}

static void take_real(vcd_reader *self, const tms_signal *signal, tms_token value) {
    pass_state *const pass = &self->pass;
    double volts = 0;
    if (signal->taps == 0 || tms_parse_number((const char *)value.text, &volts) == NULL) {
        return; /* "NaN" leaves the level as it is */
    }
    for (uint64_t left = signal->taps; left != 0; left &= left - 1) {
        const uint32_t bit = tms_lowest_one(left);
        const bool is_high = (pass->measured >> bit & 1) != 0
                                 ? tms_tap_level(&pass->taps[bit], volts, pass->levels >> bit & 1)
                                 : tms_tap_first_level(&pass->taps[bit], volts);
        set_levels(pass, UINT64_C(1) << bit, is_high ? HIGH : LOW);
    }
    pass->measured |= signal->taps;
}

/* A value whose identifier is the next word: "b0110 id", "r3.3 id", "stext id", or "1 id". */
static void take_parted_value(vcd_reader *self, tms_token value) {
    const uint8_t kind = *value.text | 0x20;
    const bool is_scalar = level_of[*value.text] != NO_LEVEL;
    if (!is_scalar && kind != 'b' && kind != 'r' && kind != 's') {
        refuse(self, value, "is neither a time nor a value change");
        return;
    }
    const tms_token id = tms_token_next(&self->tokens, &value);
    if (id.size == 0) {
        warn_of_cut(self);
        return;
    }
    const tms_signal *const signal = changed_signal(self, id);
    const tms_token digits = is_scalar ? value : (tms_token){value.text + 1, value.size - 1};
    if (signal == NULL || digits.size == 0 || kind == 's') {
        return;
    }
    if (kind == 'r') {
        take_real(self, signal, digits);
    } else {
        take_bits(self, signal, digits);
    }
}

static inline void take_scalar(vcd_reader *self, tms_token token) {
    const tms_signal *const signal =
        changed_signal(self, (tms_token){token.text + 1, token.size - 1});
    if (signal != NULL && signal->width == 1 && self->pass.edges == NULL) {
        set_levels(&self->pass, signal->taps, (level)level_of[*token.text]);
    } else if (signal != NULL) {
        take_bits(self, signal, (tms_token){token.text, 1});
    }
}

static void take_keyword(vcd_reader *self, tms_token token) {
    static const char *const brackets[] = {"$end",     "$dumpvars", "$dumpall",       "$dumpon",
                                           "$dumpoff", "$vcdclose", "$enddefinitions"};
    self->pass.is_off = tms_token_is(token, "$dumpoff");
    if (self->pass.is_off) {
        tms_reader_warn(&self->base, "The dump was switched off ($dumpoff) for a time; the lines "
                                     "held their levels meanwhile.");
    }
    for (size_t i = 0; i < sizeof brackets / sizeof brackets[0]; i++) {
        if (tms_token_is(token, brackets[i])) {
            return;
        }
    }
    if (tms_token_is(token, "$var")) {
        refuse(self, token, "comes after the first values. Were two dumps joined?");
    } else if (!tms_tokens_skip_block(&self->tokens)) {
        tms_reader_warn(&self->base, "The file ends inside a block that has no $end.");
    }
}

static inline tms_ps time_of(const vcd_reader *self, uint64_t tick, double fraction) {
    tms_ps time_ps = tms_grid_time(&self->units, tick - self->pass.origin_tick);
    if (fraction != 0) {
        time_ps += (tms_ps)llround(fraction * (double)self->units.whole_ps);
    }
    return self->base.sample_rate_hz != 0 ? tms_grid_snap(&self->samples, time_ps) : time_ps;
}

static void refuse_time(vcd_reader *self, tms_token token, uint64_t tick) {
    if (tick <= self->pass.tick && tick != UINT64_MAX) {
        if (!is_cut(self)) {
            tms_tokens_fail(&self->tokens, TMS_ERR_INPUT,
                            "time runs backwards: %.*s comes after #%" PRIu64,
                            tms_token_shown(token), token.text, self->pass.tick);
        }
        return;
    }
    tms_tokens_fail(
        &self->tokens, TMS_ERR_LIMIT,
        "the time %.*s overflows: a run lasts at most 100 days. If the file's time unit "
        "is wrong, give the right one with --timescale.",
        tms_token_shown(token), token.text);
}

static inline void take_time(vcd_reader *self, tms_token token, tms_ps *time_ps) {
    pass_state *const pass = &self->pass;
    uint64_t tick = 0;
    double fraction = 0;
    if (!tms_vcd_read_short_time(token, &tick) && !tms_vcd_read_any_time(token, &tick, &fraction)) {
        refuse(self, token, "is not a time");
        return;
    }
    if (!pass->has_begun) {
        pass->has_begun = true;
        pass->origin_tick = tick;
    }
    if (tick < pass->tick || (tick == pass->tick && fraction < pass->tick_fraction) ||
        tick - pass->origin_tick >= self->units.tick_max || tick == UINT64_MAX) {
        refuse_time(self, token, tick);
        return;
    }
    pass->is_on_change = false;
    pass->is_off = false;
    pass->tick = tick;
    pass->tick_fraction = fraction;
    *time_ps = time_of(self, tick, fraction);
}

static tms_status vcd_next(tms_reader *reader, tms_step *steps, size_t capacity, size_t *count,
                           tms_error *error) {
    vcd_reader *const self = (vcd_reader *)reader;
    pass_state *const pass = &self->pass;
    size_t filled = 0;
    self->tokens.error = error;
    while (filled < capacity && !pass->has_ended) {
        const tms_token token = tms_token_next(&self->tokens, NULL);
        const tms_ps time_ps = reader->last_ps;
        if (token.size > 1 && level_of[*token.text] != NO_LEVEL) {
            take_scalar(self, token);
        } else if (token.size == 0) {
            pass->has_ended = true;
            reader->end_ps = pass->is_on_change ? TMS_NEVER : time_ps;
        } else if (*token.text == '#') {
            take_time(self, token, &reader->last_ps);
        } else if (*token.text == '$') {
            take_keyword(self, token);
        } else {
            take_parted_value(self, token);
        }
        const bool is_instant_over = reader->last_ps != time_ps || pass->has_ended;
        if (is_instant_over && (pass->levels != pass->sent_levels || !pass->has_sent)) {
            steps[filled++] = (tms_step){time_ps, pass->levels};
            pass->sent_levels = pass->levels;
            pass->has_sent = true;
        }
    }
    *count = filled;
    return self->tokens.status;
}

static tms_status vcd_start(tms_reader *reader, const tms_tap *taps, size_t count,
                            tms_error *error) {
    vcd_reader *const self = (vcd_reader *)reader;
    const tms_signals *const set = &self->header.signals;
    pass_state *const pass = &self->pass;
    *pass = (pass_state){0};
    reader->last_ps = 0;
    for (size_t i = 0; i < count; i++) {
        pass->taps[taps[i].bit] = taps[i];
        pass->taps[taps[i].bit].channel -= reader->channels[taps[i].channel].alias_back;
        pass->pulled |= (uint64_t)taps[i].pulled_high << taps[i].bit;
    }
    pass->levels = pass->pulled;
    for (tms_signal *signal = set->signals; signal < set->signals + set->signal_count; signal++) {
        signal->taps = 0;
        for (size_t i = 0; i < count; i++) {
            const size_t place = pass->taps[taps[i].bit].channel - signal->first_channel;
            signal->taps |= (uint64_t)(place < signal->width) << taps[i].bit;
        }
    }
    return tms_tokens_start(&self->tokens, self->source, self->header.body_offset, error);
}

static tms_status vcd_count_edges(tms_reader *reader, uint64_t *edges, tms_error *error) {
    vcd_reader *const self = (vcd_reader *)reader;
    uint8_t *const are_low = calloc(reader->channel_count, 1);
    if (are_low == NULL) {
        return tms_out_of_memory(tms_source_name(self->source), error);
    }
    tms_status status = vcd_start(reader, NULL, 0, error);
    self->pass.edges = edges;
    self->pass.are_low = are_low;
    while (status == TMS_OK && !self->pass.has_ended) {
        tms_step step;
        size_t count = 0;
        status = vcd_next(reader, &step, 1, &count, error);
    }
    self->pass.edges = NULL;
    self->pass.are_low = NULL;
    free(are_low);
    return status;
}

static void vcd_close(tms_reader *reader) {
    vcd_reader *const self = (vcd_reader *)reader;
    tms_signals_free(&self->header.signals);
    free(self);
}

static tms_status set_time_base(vcd_reader *self, const tms_reader_options *options,
                                tms_error *error) {
    const tms_vcd_header *const header = &self->header;
    if (options->timescale_ps != 0) {
        self->units = tms_grid_of(1, (double)options->timescale_ps);
        return TMS_OK;
    }
    if (header->unit_fs == 0) {
        return tms_fail(error, TMS_ERR_INPUT,
                        "%s: the VCD has no time base: it states no $timescale. Give the length of "
                        "one time unit, such as --timescale 1ns.",
                        tms_source_name(self->source));
    }
    self->units = tms_grid_of(1000, header->unit_fs);
    if (header->sample_rate_hz >= 1) {
        self->base.sample_rate_hz = header->sample_rate_hz;
        self->samples = tms_grid_of_rate(header->sample_rate_hz);
    } else if (header->counts_samples && header->unit_fs == 1e3) {
        tms_reader_warn(&self->base, "Its times say 1 ps but are probably sample numbers: give the "
                                     "period of the sampling clock with --timescale.");
    } else if (header->unit_fs == 1e15) {
        tms_reader_warn(&self->base, "Its time unit is 1 s, which simulators write for a design "
                                     "that sets none: give the real one with --timescale.");
    }
    return TMS_OK;
}

static tms_reader *vcd_open(tms_source *source, const tms_reader_options *options,
                            tms_error *error) {
    vcd_reader *const self = calloc(1, sizeof *self);
    if (self == NULL) {
        tms_out_of_memory(tms_source_name(source), error);
        return NULL;
    }
    self->source = source;
    if (tms_tokens_start(&self->tokens, source, 0, error) != TMS_OK ||
        tms_vcd_read_header(&self->tokens, &self->header) != TMS_OK ||
        set_time_base(self, options, error) != TMS_OK) {
        vcd_close(&self->base);
        return NULL;
    }
    self->base.format = &tms_vcd_format;
    self->base.dialect = self->header.dialect;
    self->base.channels = self->header.signals.channels;
    self->base.channel_count = self->header.signals.channel_count;
    return &self->base;
}

const tms_format tms_vcd_format = {
    .name = "VCD",
    .recognises = tms_vcd_recognises,
    .open = vcd_open,
    .start = vcd_start,
    .next = vcd_next,
    .close = vcd_close,
    .count_edges = vcd_count_edges,
};
