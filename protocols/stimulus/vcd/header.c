#include "protocols/stimulus/vcd/header.h"

#include <stdio.h>
#include <stdlib.h>

#include "protocols/stimulus/encoding.h"
#include "tmsim/text.h"

enum { TEXT_MAX = 4096, DEPTH_MAX = 256 };

typedef struct {
    tms_tokens *tokens;
    tms_vcd_header *header;
    char block[TEXT_MAX]; /* the words of one $...$end block, parted by single spaces */
    bool is_block_cut;
    char path[TEXT_MAX]; /* the open scopes, each followed by a dot */
    size_t path_sizes[DEPTH_MAX + 1];
    size_t depth;
} parser;

static void read_block(parser *self, size_t literal_count) {
    size_t size = 0;
    self->is_block_cut = false;
    for (size_t i = 0;; i++) {
        const tms_token token = tms_token_next(self->tokens, NULL);
        if (token.size == 0 || (i >= literal_count && tms_token_is(token, "$end"))) {
            break;
        }
        self->is_block_cut = self->is_block_cut || size + token.size >= TEXT_MAX;
        if (!self->is_block_cut) {
            memcpy(self->block + size, token.text, token.size);
            size += token.size;
            self->block[size++] = ' ';
        }
    }
    self->block[size > 0 ? size - 1 : 0] = '\0';
}

/* Ends the word at `text` and returns what follows it. */
static char *split_word(char *text) {
    char *const space = strchr(text, ' ');
    if (space == NULL) {
        return text + strlen(text);
    }
    *space = '\0';
    return space + 1;
}

static void take_version(parser *self) {
    static const struct {
        const char *mark;
        const char *dialect;
        bool counts_samples;
    } writers[] = {
        {"libsigrok4DSL", "VCD from DSView", false},
        {"DSView", "VCD from DSView", false},
        {"libsigrok", "VCD from sigrok", false},
        {"Wokwi", "VCD from Wokwi", false},
        {"Verilated", "VCD from Verilator", false},
        {"Icarus", "VCD from Icarus Verilog", false},
        {"GHDL", "VCD from GHDL", false},
        {"ModelSim", "VCD from ModelSim", false},
        {"Questa", "VCD from Questa", false},
        {"Vivado v", "VCD from a Vivado ILA", true},
        {"Simavr", "VCD from simavr", false},
        {"tmsim", "VCD from tmsim", false},
    };
    for (size_t i = 0; i < sizeof writers / sizeof writers[0]; i++) {
        if (strstr(self->block, writers[i].mark) != NULL) {
            self->header->dialect = writers[i].dialect;
            self->header->counts_samples = writers[i].counts_samples;
            return;
        }
    }
}

/* sigrok and DSView write "Acquisition with 2/8 channels at 24 MHz". */
static void take_comment(parser *self) {
    static const char lead[] = "channels at ";
    for (const char *p = strchr(self->block, ' '); p != NULL; p = strchr(p + 1, ' ')) {
        char words[sizeof lead];
        snprintf(words, sizeof words, "%s", p + 1);
        if (tms_same_name(words, lead)) {
            tms_parse_rate(p + sizeof lead, &self->header->sample_rate_hz, NULL);
        }
    }
}

static void take_timescale(parser *self) {
    double count = 1;
    const char *unit = tms_parse_number(self->block, &count);
    unit = unit == NULL ? self->block : unit + strspn(unit, " ");
    char one_unit[16];
    snprintf(one_unit, sizeof one_unit, "1%s", tms_same_name(unit, "sec") ? "s" : unit);
    tms_ps unit_ps = 0;
    tms_parse_time(one_unit, &unit_ps, NULL);
    const double unit_fs = count * (tms_same_name(unit, "fs") ? 1 : 1000 * (double)unit_ps);
    if (unit_fs >= 1 && unit_fs <= 1e18) {
        self->header->unit_fs = unit_fs;
    } else if (self->block[0] != '\0') {
        tms_tokens_fail(self->tokens, TMS_ERR_INPUT,
                        "'%.40s' is no timescale. It should be like '1 ns' or '100 ps'.",
                        self->block);
    }
}

/* Puts `name` after the open scopes. */
static bool extend_path(parser *self, const char *name, const char *end) {
    const size_t size = self->path_sizes[self->depth];
    const size_t added = (size_t)snprintf(self->path + size, TEXT_MAX - size, "%s%s", name, end);
    if (self->is_block_cut || size + added >= TEXT_MAX) {
        tms_tokens_fail(self->tokens, TMS_ERR_LIMIT,
                        "a name with its scopes is longer than the limit of %d bytes", TEXT_MAX);
        return false;
    }
    return true;
}

static void take_scope(parser *self) {
    const char *const name = split_word(self->block);
    if (self->depth == DEPTH_MAX) {
        tms_tokens_fail(self->tokens, TMS_ERR_LIMIT, "scopes nest deeper than the limit of %d",
                        DEPTH_MAX);
    } else if (extend_path(self, name, *name != '\0' ? "." : "")) {
        self->path_sizes[++self->depth] = strlen(self->path);
    }
}

static void take_upscope(parser *self) {
    self->depth -= self->depth > 0 ? 1 : 0;
}

/* Takes "[7:0]" or "[2]" off the name's end if it numbers the variable's bits. */
static void take_range(char *name, tms_variable *variable) {
    char *open = strrchr(name, '[');
    if (open == NULL || open == name) {
        return;
    }
    char *end = NULL;
    const long long left = strtoll(open + 1, &end, 10);
    const bool is_span = *end == ':';
    const long long right = is_span ? strtoll(end + 1, &end, 10) : left;
    if (end == open + 1 || strcmp(end, "]") != 0 || left < INT32_MIN || left > INT32_MAX ||
        right < INT32_MIN || right > INT32_MAX) {
        return;
    }
    const bool fits = llabs(left - right) + 1 == variable->width;
    if (open[-1] == ' ') {
        memmove(open - 1, open, strlen(open) + 1);
        open--;
    }
    if (fits) {
        *open = '\0';
        variable->is_indexed = true;
        variable->right = right;
        variable->direction = left < right ? -1 : 1;
    }
}

static void take_variable(parser *self) {
    const char *const type = self->block;
    char *const width_text = split_word(self->block);
    char *const id = split_word(width_text);
    char *const name = split_word(id);
    char *end = NULL;
    const unsigned long long width = strtoull(width_text, &end, 10);
    if (!self->is_block_cut && (*id == '\0' || *end != '\0')) {
        tms_tokens_fail(self->tokens, TMS_ERR_INPUT,
                        "a $var needs a type, a width, an identifier and a name");
        return;
    }
    tms_variable variable = {.id = id, .name = self->path, .direction = 1};
    variable.is_real = tms_same_name(type, "real") || tms_same_name(type, "realtime") ||
                       tms_same_name(type, "shortreal") || tms_same_name(type, "real_parameter");
    if (variable.is_real) {
        variable.width = 1;
    } else if (!tms_same_name(type, "string")) {
        variable.width = width < UINT32_MAX ? (uint32_t)width : UINT32_MAX;
        variable.is_indexed = width > 1;
        take_range(name, &variable);
    }
    if (!extend_path(self, *name != '\0' ? name : id, "")) {
        return;
    }
    const tms_status status = tms_signals_declare(&self->header->signals, &variable);
    if (status == TMS_ERR_LIMIT) {
        tms_tokens_fail(self->tokens, status,
                        "the dump passes the limit of %d signal bits or %d MiB of names. Dump only "
                        "the scope that has the bus.",
                        TMS_VCD_CHANNELS_MAX, TMS_VCD_NAMES_MAX_MIB);
    } else if (status != TMS_OK) {
        tms_tokens_fail(self->tokens, status, "out of memory");
    }
}

typedef struct {
    const char *keyword;
    size_t literal_count; /* so many words are taken as they are, even "$end" */
    void (*take)(parser *self);
} declaration;

static const declaration *declaration_of(tms_token token) {
    static const declaration declarations[] = {
        {"$var", 3, take_variable},
        {"$scope", 0, take_scope},
        {"$upscope", 0, take_upscope},
        {"$timescale", 0, take_timescale},
        {"$version", 0, take_version},
        {"$comment", 0, take_comment},
        {"$date", 0, NULL},
    };
    for (size_t i = 0; i < sizeof declarations / sizeof declarations[0]; i++) {
        if (tms_token_is(token, declarations[i].keyword)) {
            return &declarations[i];
        }
    }
    return NULL;
}

bool tms_vcd_recognises(const tms_window *head) {
    enum { TITLE_LINES_MAX = 8 };
    const uint8_t *const end = head->data + head->size;
    const uint8_t *line = head->data;
    for (size_t i = 0; i <= TITLE_LINES_MAX; i++) {
        const tms_token first = tms_token_at(line, end);
        if (declaration_of(first) != NULL) {
            return tms_is_text(head->data, (size_t)(first.text - head->data));
        }
        line = first.text + strcspn((const char *)first.text, "\r\n");
    }
    return false;
}

/* Not every writer ends its header with $enddefinitions. */
static bool begins_body(tms_token token, const tms_vcd_header *header) {
    return tms_token_is(token, "$enddefinitions") || tms_token_is(token, "$dumpvars") ||
           (header->signals.signal_count > 0 && *token.text != '$');
}

static void read_declarations(parser *self) {
    tms_token token = tms_token_next(self->tokens, NULL);
    for (; token.size != 0 && !begins_body(token, self->header);
         token = tms_token_next(self->tokens, NULL)) {
        const declaration *const known = declaration_of(token);
        if (known != NULL && known->take != NULL) {
            read_block(self, known->literal_count);
            if (!tms_tokens_at_end(self->tokens)) {
                known->take(self);
            }
        } else if (*token.text == '$' && !tms_token_is(token, "$end")) {
            tms_tokens_skip_block(self->tokens);
        } else if (tms_token_is(token, "samplerate:")) {
            /* sigrok-cli puts "META samplerate: 2000000" before the header. */
            token = tms_token_next(self->tokens, NULL);
            snprintf(self->block, TEXT_MAX, "%.*s", tms_token_shown(token), token.text);
            tms_parse_rate(self->block, &self->header->sample_rate_hz, NULL);
        }
    }
    self->header->body_offset = tms_token_offset(self->tokens, token);
    if (token.size == 0) {
        tms_tokens_fail(self->tokens, TMS_ERR_INPUT,
                        "the VCD ends inside its header, so it holds no values. Save it again.");
    } else if (self->header->signals.channel_count == 0) {
        tms_tokens_fail(self->tokens, TMS_ERR_INPUT, "the VCD declares no signals");
    }
}

tms_status tms_vcd_read_header(tms_tokens *tokens, tms_vcd_header *header) {
    parser self = {.tokens = tokens, .header = header};
    header->dialect = "VCD";
    read_declarations(&self);
    return tokens->status;
}
