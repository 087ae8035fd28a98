/* The firmware's serial prints, shown a line at a time and made printable. */
#ifndef TMS_AVR_CONSOLE_H
#define TMS_AVR_CONSOLE_H

#include <stdint.h>
#include <stdio.h>

typedef struct {
    FILE *out; /* NULL to show nothing */
    size_t length;
    char line[1024];
} console;

void console_put(console *terminal, uint8_t byte);
/* Shows a line that the firmware has not ended. */
void console_flush(console *terminal);

#endif
