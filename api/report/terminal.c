/* Colour, width and word wrap. */
#include "tmsim/terminal.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifndef _WIN32
#include <sys/ioctl.h>
#endif

#include "tmsim/text.h"

enum { COLUMNS_MIN = 40, COLUMNS_DEFAULT = 100 };

tms_terminal tms_terminal_of(FILE *out) {
    tms_terminal terminal = {.out = out, .columns = COLUMNS_DEFAULT};
    terminal.is_tty = isatty(fileno(out)) != 0;
    const char *const no_colour = getenv("NO_COLOR");
    const char *const kind = getenv("TERM");
    terminal.has_colour = terminal.is_tty && (no_colour == NULL || *no_colour == '\0') &&
                          (kind == NULL || strcmp(kind, "dumb") != 0);
#ifdef TIOCGWINSZ
    struct winsize size;
    if (terminal.is_tty && ioctl(fileno(out), TIOCGWINSZ, &size) == 0 && size.ws_col != 0) {
        terminal.columns = size.ws_col > COLUMNS_MIN ? size.ws_col : COLUMNS_MIN;
    }
#endif
    return terminal;
}

tms_style tms_severity_style(tms_severity severity) {
    return (tms_style)(TMS_STYLE_NOTE + (int)severity);
}

static uint32_t width_of(const char *text, size_t size) {
    uint32_t width = 0;
    for (size_t i = 0; i < size; i++) {
        width += ((uint8_t)text[i] & 0xC0) != 0x80 ? 1 : 0;
    }
    return width;
}

uint32_t tms_terminal_print(const tms_terminal *terminal, tms_style style, const char *format,
                            ...) {
    static const char *const codes[] = {"", "1", "2", "1;32", "1;36", "1;33", "1;31"};
    char text[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    tms_make_printable(text);
    if (terminal->has_colour && style != TMS_STYLE_PLAIN) {
        fprintf(terminal->out, "\x1B[%sm%s\x1B[0m", codes[style], text);
    } else {
        fputs(text, terminal->out);
    }
    return width_of(text, strlen(text));
}

void tms_terminal_wrap(const tms_terminal *terminal, uint32_t column, uint32_t indent,
                       const char *text) {
    while (*text != '\0') {
        size_t gap = strspn(text, " ");
        const char *const word = text + gap;
        const size_t size = strcspn(word, " \n");
        const bool is_full =
            column > indent && column + gap + width_of(word, size) >= terminal->columns;
        if (*word == '\n' || (is_full && size > 0)) {
            fprintf(terminal->out, "\n%*s", (int)indent, "");
            column = indent;
            gap = 0;
        }
        column +=
            tms_terminal_print(terminal, TMS_STYLE_PLAIN, "%*s%.*s", (int)gap, "", (int)size, word);
        text = word + (*word == '\n' ? 1 : size);
    }
    fputc('\n', terminal->out);
}

void tms_terminal_entry(const tms_terminal *terminal, tms_style style, const char *name,
                        uint32_t indent, const char *text) {
    uint32_t column = tms_terminal_print(terminal, style, "  %s", name);
    if (column >= indent) {
        fputc('\n', terminal->out);
        column = 0;
    }
    fprintf(terminal->out, "%*s", (int)(indent - column), "");
    tms_terminal_wrap(terminal, indent, indent, text);
}

void tms_print_failure(FILE *out, const char *message) {
    const tms_terminal terminal = tms_terminal_of(out);
    tms_terminal_print(&terminal, TMS_STYLE_ERROR, "tmsim: ");
    tms_terminal_print(&terminal, TMS_STYLE_PLAIN, "%s\n", message);
}
