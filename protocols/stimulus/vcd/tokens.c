#include "protocols/stimulus/vcd/tokens.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

#include "tmsim/text.h"

static void stop(tms_tokens *tokens, tms_status status) {
    static const uint8_t nothing[16] = {0};
    tokens->status = status;
    tokens->window = (tms_window){.data = nothing, .is_last = true};
    tokens->next = nothing;
    tokens->end = nothing;
}

/* Moves the window's start on by `count` bytes, and widens it. */
static void slide(tms_tokens *tokens, size_t count) {
    const size_t kept = tokens->window.size - count;
    tms_source_consume(tokens->source, count);
    tokens->window_offset += count;
    const tms_status status =
        tms_source_peek(tokens->source, kept + 1, &tokens->window, tokens->error);
    tokens->next = tokens->window.data;
    tokens->end = tokens->window.data + tokens->window.size;
    if (status != TMS_OK) {
        stop(tokens, status);
    } else if (kept >= TMS_WINDOW_MAX) {
        tokens->next++;
        tms_tokens_fail(tokens, TMS_ERR_LIMIT, "a word is longer than the limit of %d KiB",
                        TMS_WINDOW_MAX / 1024);
    }
}

tms_status tms_tokens_start(tms_tokens *tokens, tms_source *source, uint64_t offset,
                            tms_error *error) {
    *tokens = (tms_tokens){.source = source, .error = error};
    const tms_status status = tms_source_rewind(source, error);
    if (status != TMS_OK) {
        stop(tokens, status);
        return status;
    }
    do {
        slide(tokens, tokens->window.size);
    } while (!tokens->window.is_last && tokens->window_offset + tokens->window.size < offset);
    const uint64_t ahead = offset - tokens->window_offset;
    tokens->next += ahead < tokens->window.size ? (size_t)ahead : tokens->window.size;
    return tokens->status;
}

tms_token tms_token_across(tms_tokens *tokens, tms_token *held) {
    tms_token token = tms_token_at(tokens->next, tokens->end);
    while (token.text + token.size == tokens->end && !tokens->window.is_last) {
        const uint8_t *const first_kept = held != NULL ? held->text : token.text;
        const size_t lead = (size_t)(token.text - first_kept);
        slide(tokens, (size_t)(first_kept - tokens->window.data));
        const bool is_intact = tokens->status == TMS_OK;
        if (held != NULL) {
            *held = (tms_token){tokens->next, is_intact ? held->size : 0};
        }
        token = tms_token_at(tokens->next + (is_intact ? lead : 0), tokens->end);
    }
    tokens->next = token.text + token.size;
    return token;
}

uint64_t tms_token_offset(const tms_tokens *tokens, tms_token token) {
    return tokens->window_offset + (uint64_t)(token.text - tokens->window.data);
}

bool tms_token_is(tms_token token, const char *word) {
    char text[24];
    if (token.size != strlen(word) || token.size >= sizeof text) {
        return false;
    }
    memcpy(text, token.text, token.size);
    text[token.size] = '\0';
    return tms_same_name(text, word);
}

int tms_token_shown(tms_token token) {
    return token.size < 40 ? (int)token.size : 40;
}

bool tms_tokens_skip_block(tms_tokens *tokens) {
    tms_token token = tms_token_next(tokens, NULL);
    while (token.size != 0 && !tms_token_is(token, "$end")) {
        token = tms_token_next(tokens, NULL);
    }
    return token.size != 0;
}

/* Counted only when there is something to report, so that reading does not pay for it. */
static uint64_t line_at(tms_source *source, uint64_t offset) {
    uint64_t feeds = 0;
    uint64_t returns = 0;
    tms_window window = {.is_last = tms_source_rewind(source, NULL) != TMS_OK};
    while (offset > 0 && !window.is_last && tms_source_peek(source, 1, &window, NULL) == TMS_OK) {
        const size_t size = window.size < offset ? window.size : (size_t)offset;
        for (size_t i = 0; i < size; i++) {
            feeds += window.data[i] == '\n' ? 1 : 0;
            returns += window.data[i] == '\r' ? 1 : 0;
        }
        tms_source_consume(source, size);
        offset -= size;
    }
    return 1 + (feeds > 0 ? feeds : returns);
}

tms_status tms_tokens_fail(tms_tokens *tokens, tms_status status, const char *format, ...) {
    if (tokens->status != TMS_OK) {
        return tokens->status;
    }
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    const uint64_t after = tms_token_offset(tokens, (tms_token){tokens->next, 0});
    const uint64_t line = line_at(tokens->source, after > 0 ? after - 1 : 0);
    stop(tokens, tms_fail(tokens->error, status, "%s:%" PRIu64 ": %s",
                          tms_source_name(tokens->source), line, cause));
    return status;
}
