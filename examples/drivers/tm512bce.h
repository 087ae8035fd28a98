/* Driver for the TM512BCE: RGB nodes on a DMX512 bus, fed from a UART at 250 kbit/s, 8N2. */
#ifndef TM512BCE_H
#define TM512BCE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { TM512BCE_SLOTS_MAX = 4096 };

typedef struct {
    /* Holds the line low for at least 88 µs, then high for at least 8 µs. */
    void (*send_break)(void *context);
    /* Returns once the last stop bit has left the UART. */
    void (*write)(void *context, const uint8_t *bytes, size_t count);
    void *context;
} tm512bce;

/* Sends one packet: red, green and blue for the node at address 1, then for address 4, and so on.
 * It may be called back to back, and should be at least once a second. False for too many slots. */
bool tm512bce_show(const tm512bce *bus, const uint8_t *slots, size_t count);

#ifdef __cplusplus
}
#endif

#endif
