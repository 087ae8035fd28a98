#include "console.h"

#include <tmsim.h>

static void show_line(console *terminal) {
    terminal->line[terminal->length] = '\0';
    tms_make_printable(terminal->line);
    fprintf(terminal->out, "%s\n", terminal->line);
    terminal->length = 0;
}

void console_put(console *terminal, uint8_t byte) {
    if (terminal->out == NULL || byte == '\r') {
        return;
    }
    if (byte == '\n' || terminal->length + 1 == sizeof terminal->line) {
        show_line(terminal);
    }
    if (byte != '\n') {
        terminal->line[terminal->length++] = (char)(byte == '\t' ? ' ' : byte == 0 ? '?' : byte);
    }
}

void console_flush(console *terminal) {
    if (terminal->length > 0) {
        show_line(terminal);
    }
}
