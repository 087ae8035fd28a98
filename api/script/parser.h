/* Reading a script's text. The first error sticks, and moves the cursor to an empty text: callers
 * carry on without checking, every loop ends, and what they build is never played. */
#ifndef TMS_SCRIPT_PARSER_H
#define TMS_SCRIPT_PARSER_H

#include "api/script/program.h"

typedef enum { TMS_VARIABLE_NUMBER, TMS_VARIABLE_TIME, TMS_VARIABLE_TABLE } tms_variable_kind;

typedef struct {
    char text[64];
} tms_identifier;

typedef struct {
    tms_identifier name;
    tms_variable_kind kind;
} tms_variable;

/* How far one file has been read. */
typedef struct {
    const tms_script_file *file;
    const char *counted; /* `line` is the line of this place */
    uint32_t line;
    uint32_t include_depth;
    bool has_driven;
} tms_file_progress;

struct tms_parser {
    tms_script *script;
    tms_error *error;
    tms_status status;
    const char *at;
    tms_file_progress progress;
    uint32_t brackets; /* inside them, a line may go on */
    uint32_t blocks;
    uint32_t choices;
    size_t file_count;
    size_t byte_count;
    size_t pixel_count;
    uint64_t expect_count;
    struct tms_picture *pictures;
    tms_script_chips **chips_end;
    size_t variable_count;
    tms_variable variables[TMS_SCRIPT_VARIABLES_MAX];
};

void tms_lex_fail(tms_parser *parser, const char *at, const char *format, ...) TMS_PRINTF(3, 4);
void tms_lex_fail_as(tms_parser *parser, const char *at, tms_status status, const char *message);
/* Fails with "expected WHAT, found ...", suggesting the nearest of `words` (NULL-terminated, or
 * NULL). */
void tms_lex_expected(tms_parser *parser, const char *what, const char *const *words);
/* Fails when `count` is past `limit`: "more than LIMIT WHAT". */
bool tms_lex_within(tms_parser *parser, size_t count, size_t limit, const char *what);

/* Memory and copies that last as long as the script; NULL after an error. */
void *tms_lex_allocate(tms_parser *parser, size_t size);
void *tms_lex_keep(tms_parser *parser, const void *data, size_t size);
/* "" after an error. */
const char *tms_lex_keep_text(tms_parser *parser, const char *text, size_t size);

bool tms_lex_is_digit(char c);
bool tms_lex_is_letter(char c);
/* The letters and digits at `text`, cut to fit; returns their number. */
size_t tms_lex_identifier_at(const char *text, tms_identifier *identifier);

/* Each of these skips spaces first. */
const char *tms_lex_peek(tms_parser *parser);
bool tms_lex_at_end(tms_parser *parser); /* of the statement */
/* Takes a sign, or a whole word in any letter case, if it is next. */
bool tms_lex_accept(tms_parser *parser, const char *text);
/* The same, even if it stands on a later line. */
bool tms_lex_accept_below(tms_parser *parser, const char *text);
void tms_lex_require(tms_parser *parser, const char *text);
/* Takes one of `words` (NULL-terminated) and returns its index, or TMS_NONE. */
size_t tms_lex_choose(tms_parser *parser, const char *const *words);
/* Text up to a space or one of `stops`, any part of which may be in quotes. */
const char *tms_lex_text(tms_parser *parser, const char *stops, const char *what);
/* A file's name, made relative to the script's folder. */
const char *tms_lex_path(tms_parser *parser);
void tms_lex_note_path(tms_parser *parser, const char *path);

/* Call after an opening bracket, and to take the closing one. */
void tms_lex_open(tms_parser *parser);
void tms_lex_close(tms_parser *parser, const char *bracket);

/* A variable's slot, or TMS_NONE. */
size_t tms_lex_variable(const tms_parser *parser, const char *name);

/* Blanks comments and replaces typographers' characters, keeping every line and column. `plain`
 * has room for `text`. Returns what is wrong, with its place in `*at`, or NULL. */
const char *tms_lex_make_plain(const char *text, char *plain, const char **at);

#endif
