/* The words of a VCD, pointed at where they lie in the source's window. */
#ifndef TMS_STIMULUS_VCD_TOKENS_H
#define TMS_STIMULUS_VCD_TOKENS_H

#include "protocols/stimulus/source.h"
#include "protocols/stimulus/words.h"

/* Lasts until the next token is read. A size of 0 is the end of the input. */
typedef struct {
    const uint8_t *text;
    size_t size;
} tms_token;

typedef struct {
    tms_source *source;
    tms_window window;
    uint64_t window_offset;
    const uint8_t *next;
    const uint8_t *end;
    tms_status status; /* after a failure the input seems to end */
    tms_error *error;
} tms_tokens;

/* Starts, or starts again, at `offset`. */
tms_status tms_tokens_start(tms_tokens *tokens, tms_source *source, uint64_t offset,
                            tms_error *error);
/* Reads a token that runs over the window's end. `*held`, an earlier one, is kept if not NULL. */
tms_token tms_token_across(tms_tokens *tokens, tms_token *held);
uint64_t tms_token_offset(const tms_tokens *tokens, tms_token token);
/* Compares without regard to letter case. */
bool tms_token_is(tms_token token, const char *word);
/* Skips past the next $end; false if the input ends first. */
bool tms_tokens_skip_block(tms_tokens *tokens);
/* Fails with the file's name and the line of the token last read, unless it has failed before. */
tms_status tms_tokens_fail(tms_tokens *tokens, tms_status status, const char *format, ...)
    TMS_PRINTF(3, 4);
/* The precision with which a message should print the token. */
int tms_token_shown(tms_token token);

/* The token at or after `p`. It ends at `end` if there may be more of it. */
static inline tms_token tms_token_at(const uint8_t *p, const uint8_t *end) {
    while (p < end && *p <= ' ') {
        p++;
    }
    for (size_t size = 0;; size += 8) {
        /* The first byte that borrows is the first space or control character. */
        const uint64_t word = tms_load64(p + size);
        const uint64_t blanks = (word - TMS_EVERY_BYTE(' ' + 1)) & ~word & TMS_EVERY_BYTE(0x80);
        if (blanks != 0) {
            return (tms_token){p, size + tms_lowest_one(blanks) / 8};
        }
    }
}

static inline tms_token tms_token_next(tms_tokens *tokens, tms_token *held) {
    const tms_token token = tms_token_at(tokens->next, tokens->end);
    if (token.text + token.size == tokens->end) {
        return tms_token_across(tokens, held);
    }
    tokens->next = token.text + token.size + 1;
    return token;
}

/* Whether nothing follows the token last read, so that it may have been cut short. */
static inline bool tms_tokens_at_end(const tms_tokens *tokens) {
    return tokens->window.is_last && tms_token_at(tokens->next, tokens->end).size == 0;
}

#endif
