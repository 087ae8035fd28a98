/* The bytes of an input, whatever holds them: a file or standard input, gzipped or not. Text
 * arrives as UTF-8 without a byte-order mark, even if it was saved as UTF-16. */
#ifndef TMS_STIMULUS_SOURCE_H
#define TMS_STIMULUS_SOURCE_H

#include "protocols/stimulus/store.h"

typedef struct tms_source tms_source;

typedef struct {
    const uint8_t *data; /* 16 zero bytes follow the last one */
    size_t size;
    bool is_last; /* nothing comes after these bytes */
} tms_window;

/* The most that can be looked at without consuming it, and so the longest line or token. */
enum { TMS_WINDOW_MAX = 1 << 20 };

tms_source *tms_source_open(const char *path, tms_error *error);
/* `data` must outlive the source. */
tms_source *tms_source_from_memory(const char *name, const uint8_t *data, size_t size,
                                   tms_error *error);
void tms_source_close(tms_source *source);
const char *tms_source_name(const tms_source *source);

/* Shows the unread bytes: at least `wanted` of them (up to TMS_WINDOW_MAX) unless the input ends
 * first. The window lasts until the next peek. */
tms_status tms_source_peek(tms_source *source, size_t wanted, tms_window *window, tms_error *error);
void tms_source_consume(tms_source *source, size_t count);
/* Back to the first byte, for a second pass. Works for standard input too. */
tms_status tms_source_rewind(tms_source *source, tms_error *error);
/* How much has been read, from 0 to 1. */
double tms_source_progress(const tms_source *source);
/* The unzipped bytes for reading at any offset, in place of peeking. The store stays the source's.
 * NULL on failure. */
tms_store *tms_source_store(tms_source *source, tms_error *error);

/* Reads a whole script or board file: UTF-8 (converted from a legacy code page if need be), lines
 * ended by '\n' alone, a zero byte at the end. The caller frees `*text`. */
tms_status tms_source_read_text(tms_source *source, size_t size_max, char **text, tms_error *error);

#endif
