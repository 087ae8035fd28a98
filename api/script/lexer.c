/* Words, signs and quoted text. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "api/script/parser.h"

void tms_lex_fail_as(tms_parser *parser, const char *at, tms_status status, const char *message) {
    if (parser->status == TMS_OK) {
        parser->status = tms_script_fail(parser->script, at, parser->error, status, message);
    }
    parser->at = "";
}

void tms_lex_fail(tms_parser *parser, const char *at, const char *format, ...) {
    tms_error cause;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause.message, sizeof cause.message, format, arguments);
    va_end(arguments);
    tms_lex_fail_as(parser, at, TMS_ERR_INPUT, cause.message);
}

void tms_lex_expected(tms_parser *parser, const char *what, const char *const *words) {
    const char *const at = tms_lex_peek(parser);
    if (*at == '\0' || *at == '\n') {
        tms_lex_fail(parser, at, "expected %s before the end of the line", what);
        return;
    }
    char found[48];
    snprintf(found, sizeof found, "%.*s", (int)strcspn(at, " \n"), at);
    tms_suggestion suggestion = {.typed = found};
    for (; words != NULL && *words != NULL; words++) {
        tms_suggest(&suggestion, *words);
    }
    tms_lex_fail(parser, at, "expected %s, found '%s'.%s", what, found, suggestion.hint);
}

bool tms_lex_within(tms_parser *parser, size_t count, size_t limit, const char *what) {
    if (count > limit) {
        char message[160];
        snprintf(message, sizeof message, "the script passes the limit of %zu %s", limit, what);
        tms_lex_fail_as(parser, parser->at, TMS_ERR_LIMIT, message);
    }
    return parser->status == TMS_OK;
}

void *tms_lex_allocate(tms_parser *parser, size_t size) {
    void *const memory =
        parser->status == TMS_OK ? tms_arena_take(&parser->script->memory, size) : NULL;
    if (memory == NULL) {
        tms_lex_fail_as(parser, parser->at, TMS_ERR_MEMORY, "out of memory");
    }
    return memory;
}

void *tms_lex_keep(tms_parser *parser, const void *data, size_t size) {
    void *const copy = tms_lex_allocate(parser, size);
    return copy != NULL ? memcpy(copy, data, size) : NULL;
}

const char *tms_lex_keep_text(tms_parser *parser, const char *text, size_t size) {
    char *const copy = tms_lex_allocate(parser, size + 1);
    return copy != NULL ? memcpy(copy, text, size) : "";
}

bool tms_lex_is_digit(char c) {
    return c >= '0' && c <= '9';
}

bool tms_lex_is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || (uint8_t)c >= 0x80;
}

size_t tms_lex_identifier_at(const char *text, tms_identifier *identifier) {
    size_t size = 0;
    while (tms_lex_is_letter(text[size]) || tms_lex_is_digit(text[size])) {
        size++;
    }
    const size_t kept = size < sizeof identifier->text ? size : sizeof identifier->text - 1;
    memcpy(identifier->text, text, kept);
    identifier->text[kept] = '\0';
    return size;
}

const char *tms_lex_peek(tms_parser *parser) {
    const char *at = parser->status == TMS_OK ? parser->at : "";
    for (;; at++) {
        if (*at == '\\' && at[1 + strspn(at + 1, " ")] == '\n') {
            at = strchr(at, '\n');
        } else if (*at != ' ' && (*at != '\n' || parser->brackets == 0)) {
            parser->at = at;
            return at;
        }
    }
}

bool tms_lex_at_end(tms_parser *parser) {
    const char c = *tms_lex_peek(parser);
    return c == '\0' || c == '\n' || c == ';' || c == '}';
}

bool tms_lex_accept(tms_parser *parser, const char *text) {
    const char *const at = tms_lex_peek(parser);
    size_t size = 0;
    for (; text[size] != '\0'; size++) {
        const bool is_capital = at[size] >= 'A' && at[size] <= 'Z';
        if (at[size] + (is_capital ? 'a' - 'A' : 0) != text[size]) {
            return false;
        }
    }
    const bool is_word = text[size - 1] >= 'a' && text[size - 1] <= 'z';
    if (is_word && (tms_lex_is_letter(at[size]) || tms_lex_is_digit(at[size]))) {
        return false;
    }
    parser->at += size;
    return true;
}

bool tms_lex_accept_below(tms_parser *parser, const char *text) {
    const char *const at = tms_lex_peek(parser);
    parser->at += strspn(at, " \n");
    const bool is_there = tms_lex_accept(parser, text);
    parser->at = is_there ? parser->at : at;
    return is_there;
}

void tms_lex_require(tms_parser *parser, const char *text) {
    if (!tms_lex_accept(parser, text)) {
        char quoted[32];
        snprintf(quoted, sizeof quoted, "'%s'", text);
        tms_lex_expected(parser, quoted, NULL);
    }
}

size_t tms_lex_choose(tms_parser *parser, const char *const *words) {
    for (size_t i = 0; words[i] != NULL; i++) {
        if (tms_lex_accept(parser, words[i])) {
            return i;
        }
    }
    return TMS_NONE;
}

/* Returns the end of the text at `at`, and copies it without its quotes unless `out` is NULL. */
static const char *unquote(const char *at, const char *stops, char *out) {
    char quote = '\0';
    for (; *at != '\0'; at++) {
        if (quote == '\0' && (strchr(" \n;}", *at) != NULL || strchr(stops, *at) != NULL)) {
            break;
        }
        if (*at == quote) {
            quote = '\0';
        } else if (quote == '\0' && (*at == '"' || *at == '\'')) {
            quote = *at;
        } else if (out != NULL) {
            *out++ = *at;
        }
    }
    return at;
}

const char *tms_lex_text(tms_parser *parser, const char *stops, const char *what) {
    const char *const start = tms_lex_peek(parser);
    const char *const end = unquote(start, stops, NULL);
    if (end == start) {
        tms_lex_expected(parser, what, NULL);
    }
    char *const text = tms_lex_allocate(parser, (size_t)(end - start) + 1);
    if (text == NULL) {
        return "";
    }
    parser->at = unquote(start, stops, text);
    return text;
}

void tms_lex_note_path(tms_parser *parser, const char *path) {
    tms_script *const script = parser->script;
    for (size_t i = 0; i < script->path_count; i++) {
        if (strcmp(script->paths[i], path) == 0) {
            return;
        }
    }
    if (tms_lex_within(parser, script->path_count + 1, TMS_SCRIPT_FILES_MAX, "files")) {
        script->paths[script->path_count++] = path;
    }
}

const char *tms_lex_path(tms_parser *parser) {
    const char *const name = tms_lex_text(parser, ",]", "a file's name");
    const char *const script = parser->progress.file->name;
    const bool is_absolute = *name == '/' || *name == '\\' || (*name != '\0' && name[1] == ':');
    size_t folder = is_absolute ? 0 : strlen(script);
    while (folder > 0 && script[folder - 1] != '/' && script[folder - 1] != '\\') {
        folder--;
    }
    const size_t size = folder + strlen(name) + sizeof "./";
    char *const path = tms_lex_allocate(parser, size);
    if (path == NULL) {
        return "";
    }
    /* A bare "-" would be taken for standard input. */
    snprintf(path, size, "%.*s%s", (int)folder, script, strcmp(name, "-") == 0 ? "./-" : name);
    for (char *c = strchr(path + folder, '\\'); c != NULL; c = strchr(c, '\\')) {
        *c = '/';
    }
    tms_lex_note_path(parser, path);
    return path;
}

void tms_lex_open(tms_parser *parser) {
    tms_lex_within(parser, ++parser->brackets, TMS_SCRIPT_NESTING_MAX, "nested brackets");
}

void tms_lex_close(tms_parser *parser, const char *bracket) {
    tms_lex_require(parser, bracket);
    parser->brackets--;
}

size_t tms_lex_variable(const tms_parser *parser, const char *name) {
    for (size_t slot = 0; slot < parser->variable_count; slot++) {
        if (tms_same_name(parser->variables[slot].name.text, name)) {
            return slot;
        }
    }
    return TMS_NONE;
}
