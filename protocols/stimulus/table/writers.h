/* The programs that sign their tables, and the facts that a preamble states. */
#ifndef TMS_TABLE_WRITERS_H
#define TMS_TABLE_WRITERS_H

#include "protocols/stimulus/table/outline.h"

typedef struct {
    const char *dialect;
    bool starts_with_seconds; /* the first column is the time in seconds, whatever its heading */
    bool is_sigrok;           /* its time column has rules of its own */
    bool may_split_times;     /* a decimal comma may stand unquoted among separating commas */
    bool has_bus_columns;     /* a number other than 0 or 1 is a bus's value, not a voltage */
    bool has_word_column;     /* one decimal number holds every line */
} tms_writer;

/* NULL when there is no signature. */
const tms_writer *tms_writer_of(tms_span preamble);
/* By its signature, or else by the look of its header. */
const tms_writer *tms_writer_guess(const tms_outline *outline);

/* Each of these is 0 when the file does not say. */
double tms_stated_rate_hz(const tms_outline *outline);
double tms_stated_sample_count(const tms_outline *outline);
/* sigrok's "Channels (2/8): SCL, SDA". */
void tms_stated_channels(const tms_outline *outline, tms_row *names);

#endif
