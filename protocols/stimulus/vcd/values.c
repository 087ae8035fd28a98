#include "protocols/stimulus/vcd/values.h"

#include <inttypes.h>

#include "protocols/stimulus/vcd/times.h"

typedef enum { NO_LEVEL, LOW, HIGH, FLOATING } level;

/* Verilog's four states and VHDL's nine. */
static const uint8_t level_of[256] = {
    ['0'] = LOW,      ['l'] = LOW,      ['L'] = LOW,      ['1'] = HIGH,     ['h'] = HIGH,
    ['H'] = HIGH,     ['x'] = FLOATING, ['X'] = FLOATING, ['z'] = FLOATING, ['Z'] = FLOATING,
    ['u'] = FLOATING, ['U'] = FLOATING, ['w'] = FLOATING, ['W'] = FLOATING, ['-'] = FLOATING,
};

static void warn_of_cut(tms_vcd_reader *self) {
    tms_reader_warn(&self->base, "The file is cut off in its last line; it was read up to there.");
}

/* Whether the token just read is where the file was cut off, so that a fault in it is no error. */
static bool is_cut(tms_vcd_reader *self) {
    const bool is_last = tms_tokens_at_end(&self->tokens);
    const bool ends_line = self->tokens.end > self->tokens.window.data &&
                           self->tokens.end[-1] != 0 && self->tokens.end[-1] < ' ';
    if (is_last && !ends_line) {
        warn_of_cut(self);
    }
    return is_last && !ends_line;
}

static void refuse(tms_vcd_reader *self, tms_token token, const char *cause) {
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

static void set_levels(tms_vcd_pass *pass, uint64_t bits, level to) {
    const uint64_t high = (to == HIGH ? UINT64_MAX : 0) | (to == FLOATING ? pass->pulled : 0);
    pass->levels = (pass->levels & ~bits) | (high & bits);
}

static void count_changes(tms_vcd_pass *pass, const tms_signal *signal, tms_token value) {
    const bool is_start = pass->tick == pass->origin_tick && pass->tick_fraction == 0;
    for (size_t place = 0; place < signal->width; place++) {
        const size_t channel = signal->first_channel + place;
        const bool is_low = level_at(value, place) == LOW;
        pass->edges[channel] += !is_start && is_low != pass->are_low[channel] ? 1 : 0;
        pass->are_low[channel] = is_low;
    }
}

static const tms_signal *changed_signal(tms_vcd_reader *self, tms_token id) {
    const tms_signal *const signal = tms_signals_find(&self->header.signals, id);
    if (signal == NULL) {
        refuse(self, id, "is an identifier that no $var declares");
        return NULL;
    }
    self->pass.has_begun = true;
    self->pass.is_on_change = true;
    return self->pass.is_off ? NULL : signal;
}

static void take_bits(tms_vcd_reader *self, const tms_signal *signal, tms_token value) {
    tms_vcd_pass *const pass = &self->pass;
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

static void take_real(tms_vcd_reader *self, const tms_signal *signal, tms_token value) {
    tms_vcd_pass *const pass = &self->pass;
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
static void take_parted_value(tms_vcd_reader *self, tms_token value) {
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

static void take_scalar(tms_vcd_reader *self, tms_token token) {
    const tms_signal *const signal =
        changed_signal(self, (tms_token){token.text + 1, token.size - 1});
    if (signal != NULL) {
        take_bits(self, signal, (tms_token){token.text, 1});
    }
}

static void take_keyword(tms_vcd_reader *self, tms_token token) {
    static const char *const brackets[] = {"$end",     "$dumpvars", "$dumpall",       "$dumpon",
                                           "$dumpoff", "$vcdclose", "$enddefinitions"};
    self->pass.is_off = tms_token_is(token, "$dumpoff");
    if (self->pass.is_off) {
        self->base.note = "The dump was switched off ($dumpoff) for a time; the lines held their "
                          "levels meanwhile.";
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

static inline tms_ps time_of(const tms_vcd_reader *self, uint64_t tick, double fraction) {
    tms_ps time_ps = tms_grid_time(&self->units, tick - self->pass.origin_tick);
    if (fraction != 0) {
        time_ps += (tms_ps)llround(fraction * (double)self->units.whole_ps);
    }
    return self->is_rounded ? tms_grid_snap(&self->samples, time_ps) : time_ps;
}

/* Whether `tick` could be the first digits of a time that follows `previous`. */
static bool may_be_cut_short(uint64_t tick, uint64_t previous) {
    uint64_t next_power = 10;
    while (next_power <= tick && next_power <= UINT64_MAX / 10) {
        next_power *= 10;
    }
    return next_power <= previous || tick <= previous / 5;
}

static void refuse_earlier_time(tms_vcd_reader *self, tms_token token, uint64_t written) {
    const tms_vcd_pass *const pass = &self->pass;
    const bool is_negative = pass->tick < pass->zero_tick;
    const uint64_t previous =
        is_negative ? pass->zero_tick - pass->tick : pass->tick - pass->zero_tick;
    if (!may_be_cut_short(written, previous) || !is_cut(self)) {
        tms_tokens_fail(&self->tokens, TMS_ERR_INPUT,
                        "time runs backwards: %.*s comes after #%s%" PRIu64, tms_token_shown(token),
                        token.text, is_negative ? "-" : "", previous);
    }
}

static void refuse_late_time(tms_vcd_reader *self, tms_token token) {
    tms_tokens_fail(
        &self->tokens, TMS_ERR_LIMIT,
        "the time %.*s overflows: a run lasts at most 100 days. If the file's time unit "
        "is wrong, give the right one with --timescale.",
        tms_token_shown(token), token.text);
}

static void take_time(tms_vcd_reader *self, tms_token token, tms_ps *time_ps) {
    tms_vcd_pass *const pass = &self->pass;
    const size_t sign = token.text[1] == '-' ? 1 : 0;
    const tms_token number = {token.text + sign, token.size - sign};
    uint64_t written = 0;
    double fraction = 0;
    if (!tms_vcd_read_short_time(number, &written) &&
        (sign != 0 || !tms_vcd_read_any_time(number, &written, &fraction))) {
        refuse(self, token, "is not a time");
        return;
    }
    pass->zero_tick = sign != 0 && !pass->has_time ? written : pass->zero_tick;
    const uint64_t tick = sign != 0 ? pass->zero_tick - written : pass->zero_tick + written;
    pass->origin_tick = pass->has_begun ? pass->origin_tick : tick;
    pass->has_begun = pass->has_time = true;
    const bool overflows = written >= UINT64_MAX - pass->zero_tick;
    if (!overflows && ((sign != 0 && written > pass->zero_tick) || tick < pass->tick ||
                       (tick == pass->tick && fraction < pass->tick_fraction))) {
        refuse_earlier_time(self, token, written);
        return;
    }
    if (overflows || tick - pass->origin_tick >= self->units.tick_max) {
        refuse_late_time(self, token);
        return;
    }
    pass->is_on_change = false;
    pass->is_off = false;
    pass->tick = tick;
    pass->tick_fraction = fraction;
    pass->time_size = token.size <= TMS_VCD_SHORT_TIME_SIZE ? token.size : 0;
    *time_ps = time_of(self, tick, fraction);
}

/* The two below guess where their token ends, and check it. The processor can then start on the
 * next token at once, which it cannot while an end is being searched for. */

/* A time is nearly always as long as the one before. */
static inline bool read_usual_time(const uint8_t *text, size_t size, uint64_t *tick) {
    return text[size] <= ' ' && tms_vcd_read_short_time((tms_token){text, size}, tick);
}

/* Identifiers of one character are the usual ones. */
static inline const tms_signal *read_usual_wire(const tms_vcd_reader *self, const uint8_t *text,
                                                size_t *size) {
    tms_token id = {text + 1, 1};
    if (text[1] <= ' ') {
        return NULL;
    }
    if (text[2] > ' ') {
        id = tms_token_at(id.text, self->tokens.end);
        if (id.text + id.size == self->tokens.end) {
            return NULL;
        }
    }
    const tms_signal *const signal = tms_signals_find(&self->header.signals, id);
    *size = 1 + id.size;
    return signal != NULL && signal->width == 1 ? signal : NULL;
}

/* Nearly all of a dump is whole times and changes of single wires. This takes those with its state
 * in registers, stops before anything else, and returns how many steps it made. */
static size_t take_usual_tokens(tms_vcd_reader *self, tms_step *steps, size_t room) {
    tms_vcd_pass *const pass = &self->pass;
    const uint8_t *next = self->tokens.next;
    const uint64_t tick_end = pass->origin_tick + self->units.tick_max;
    const uint64_t highs[] = {[LOW] = 0, [HIGH] = UINT64_MAX, [FLOATING] = pass->pulled};
    tms_step now = {self->base.last_ps, pass->levels};
    size_t count = 0;
    while (count < room && self->tokens.end - next > TMS_VCD_SHORT_TIME_SIZE) {
        uint64_t tick = 0;
        size_t size = 0;
        if (*next == '#') {
            size = pass->time_size;
            const bool is_time = read_usual_time(next, size, &tick);
            tick += pass->zero_tick;
            if (!is_time || tick <= pass->tick || tick >= tick_end) {
                break;
            }
            const tms_ps time_ps = time_of(self, tick, 0);
            if (time_ps != now.time_ps && now.levels != pass->sent_levels) {
                steps[count++] = now;
                pass->sent_levels = now.levels;
            }
            now.time_ps = time_ps;
            pass->tick = tick;
            pass->is_on_change = false;
        } else if (level_of[*next] != NO_LEVEL) {
            const tms_signal *const signal = read_usual_wire(self, next, &size);
            if (signal == NULL) {
                break;
            }
            now.levels ^= (now.levels ^ highs[level_of[*next]]) & signal->taps;
            pass->is_on_change = true;
        } else if (*next > ' ') {
            break;
        }
        next += size + 1;
    }
    self->tokens.next = next;
    self->base.last_ps = now.time_ps;
    pass->levels = now.levels;
    return count;
}

tms_status tms_vcd_next(tms_reader *reader, tms_step *steps, size_t capacity, size_t *count,
                        tms_error *error) {
    tms_vcd_reader *const self = (tms_vcd_reader *)reader;
    tms_vcd_pass *const pass = &self->pass;
    size_t filled = 0;
    self->tokens.error = error;
    while (filled < capacity && !pass->has_ended) {
        if (pass->has_sent && !pass->is_off && pass->edges == NULL && pass->tick_fraction == 0) {
            filled += take_usual_tokens(self, steps + filled, capacity - filled - 1);
        }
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
