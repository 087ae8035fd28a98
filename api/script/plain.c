/* Turns text as people type and paste it into the plain form that the parser reads. */
#include <string.h>

#include "api/script/parser.h"

typedef struct {
    uint32_t first;
    uint32_t last;
    char plain;
} lookalike;

static const lookalike lookalikes[] = {
    {0x00A0, 0x00A0, ' '},  {0x2000, 0x200B, ' '}, {0x202F, 0x202F, ' '}, {0x3000, 0x3000, ' '},
    {0xFEFF, 0xFEFF, ' '},  {0x2010, 0x2014, '-'}, {0x2212, 0x2212, '-'}, {0x00D7, 0x00D7, '*'},
    {0x2018, 0x2019, '\''}, {0x201C, 0x201E, '"'}, {0x00AB, 0x00AB, '"'}, {0x00BB, 0x00BB, '"'},
    {0x3001, 0x3001, ','},
};

/* The ASCII character that the text's first one stands for, and the bytes that it takes. */
static char plain_character(const char *text, size_t *size) {
    const uint8_t *const bytes = (const uint8_t *)text;
    *size = 1;
    if (strchr("\t\v\f\x1A", *text) != NULL) {
        return ' ';
    }
    if (*text == '\r') {
        *size = text[1] == '\n' ? 2 : 1;
        return '\n';
    }
    if (bytes[0] < 0xC2 || bytes[0] > 0xEF || bytes[1] < 0x80 ||
        (bytes[0] >= 0xE0 && bytes[2] < 0x80)) {
        return *text;
    }
    const size_t length = bytes[0] < 0xE0 ? 2 : 3;
    uint32_t code = (bytes[0] & 0x1FU) << 6 | (bytes[1] & 0x3FU);
    code = length == 3 ? code << 6 | (bytes[2] & 0x3FU) : code;
    if (code >= 0xFF01 && code <= 0xFF5E) { /* full-width forms */
        *size = length;
        return (char)(code - 0xFF01 + '!');
    }
    for (size_t i = 0; i < sizeof lookalikes / sizeof lookalikes[0]; i++) {
        if (code >= lookalikes[i].first && code <= lookalikes[i].last) {
            *size = length;
            return lookalikes[i].plain;
        }
    }
    return *text;
}

typedef struct {
    const char *in;
    char *out;
} copier;

/* Inside quotes, only the closing quote is replaced: the rest may be a file's name. */
static bool copy_quoted(copier *copy, char quote) {
    while (*copy->in != '\0') {
        size_t size = 0;
        const char c = plain_character(copy->in, &size);
        if (c == '\n') {
            break;
        }
        if (c == quote) {
            *copy->out++ = c;
            copy->in += size;
            return true;
        }
        *copy->out++ = *copy->in++;
    }
    return false;
}

static bool blank_block_comment(copier *copy) {
    const char *const end = strstr(copy->in + 1, "*/");
    while (end != NULL && copy->in < end + 2) {
        size_t size = 0;
        const char c = plain_character(copy->in, &size);
        if (((uint8_t)c & 0xC0) != 0x80) {
            *copy->out++ = c == '\n' ? '\n' : ' ';
        }
        copy->in += size;
    }
    return end != NULL;
}

const char *tms_lex_make_plain(const char *text, char *plain, const char **at) {
    copier copy = {.in = text, .out = plain};
    *plain = '\0';
    copy.in += strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    while (*copy.in != '\0') {
        size_t size = 0;
        const char c = plain_character(copy.in, &size);
        *at = copy.out;
        copy.in += size;
        if (c == '#' || (c == '/' && *copy.in == '/')) {
            copy.in += strcspn(copy.in, "\r\n");
        } else if (c == '/' && *copy.in == '*') {
            *copy.out++ = ' ';
            if (!blank_block_comment(&copy)) {
                return "this comment is never closed with */";
            }
        } else {
            *copy.out++ = c;
            if ((c == '"' || c == '\'') && !copy_quoted(&copy, c)) {
                return "this quote is not closed on its line";
            }
        }
    }
    *copy.out = '\0';
    return NULL;
}
