/* Quantities and names as people type and read them. None of this depends on the locale. */
#ifndef TMSIM_TEXT_H
#define TMSIM_TEXT_H

#include "tmsim/types.h"

/* "400ns", "1.25 µs", "20ms", "2s", "1min", "1h"; the unit is needed except for "0". */
TMS_API tms_status tms_parse_time(const char *text, tms_ps *time_ps, tms_error *error);
/* "400kHz", "16MHz", "250kbit/s", "250k", "3000". */
TMS_API tms_status tms_parse_rate(const char *text, double *rate_hz, tms_error *error);
/* Reads a decimal number with optional sign and exponent; returns its end, or NULL if none. */
TMS_API const char *tms_parse_number(const char *text, double *value);

/* A short text returned by value, so that it can stand in a printf call: tms_time_text(t).text */
typedef struct {
    char text[40];
} tms_words;

TMS_API tms_words tms_time_text(tms_ps time_ps); /* "301.2 µs" */
TMS_API tms_words tms_rate_text(double rate_hz); /* "449.6 Hz" */

/* Compares without regard to ASCII letter case. */
TMS_API bool tms_same_name(const char *a, const char *b);

/* Finds the valid name nearest to a mistyped one. Start from {.typed = name}, offer every
 * candidate, then read `hint`: "" or " Did you mean 'tm2665'?". */
typedef struct {
    const char *typed;
    size_t distance;
    char hint[96];
} tms_suggestion;

TMS_API void tms_suggest(tms_suggestion *suggestion, const char *candidate);

/* Appends a name to a list parted by commas, as far as it fits. */
TMS_API void tms_list_name(char *list, size_t size, const char *name);

/* Replaces control characters (but for newline) and broken UTF-8 with '?', in place, so that a
 * user's text cannot steer a terminal or spoil JSON or XML. */
TMS_API void tms_make_printable(char *text);

/* Writes a printable message into `error`, which may be NULL, and returns `status`. */
TMS_API tms_status tms_fail(tms_error *error, tms_status status, const char *format, ...)
    TMS_PRINTF(3, 4);

#endif
