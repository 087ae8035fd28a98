/* Text for people: colour and line width to suit the stream. */
#ifndef TMSIM_TERMINAL_H
#define TMSIM_TERMINAL_H

#include <stdio.h>

#include "tmsim/types.h"

typedef struct {
    FILE *out;
    bool is_tty;
    bool has_colour;  /* on a terminal, unless NO_COLOR is set or TERM is "dumb" */
    uint32_t columns; /* 100 when it is no terminal */
} tms_terminal;

typedef enum {
    TMS_STYLE_PLAIN,
    TMS_STYLE_BOLD,
    TMS_STYLE_FAINT,
    TMS_STYLE_GOOD,
    TMS_STYLE_NOTE,
    TMS_STYLE_WARNING,
    TMS_STYLE_ERROR,
} tms_style;

TMS_API tms_terminal tms_terminal_of(FILE *out);
TMS_API tms_style tms_severity_style(tms_severity severity);
/* Prints up to 4 KiB, made printable, and returns the columns that it took. */
TMS_API uint32_t tms_terminal_print(const tms_terminal *terminal, tms_style style,
                                    const char *format, ...) TMS_PRINTF(3, 4);
/* Prints `text` and ends the line. The cursor is at `column`; further lines start at `indent`. */
TMS_API void tms_terminal_wrap(const tms_terminal *terminal, uint32_t column, uint32_t indent,
                               const char *text);
/* One entry of a list: `name` in `style`, then `text` wrapped at `indent`. */
TMS_API void tms_terminal_entry(const tms_terminal *terminal, tms_style style, const char *name,
                                uint32_t indent, const char *text);
/* Why a program cannot go on: "tmsim: " and the message. */
TMS_API void tms_print_failure(FILE *out, const char *message);

#endif
