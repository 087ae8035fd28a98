/* A record of every signal of a board, and its VCD form.
 *
 * Scopes: CHIP has the pins; BUS_decoded the bytes; CHIP_findings a wire for each finding; and, in
 * a golden, CHIP_light the LEDs' currents. Numbers are reals and not vectors, because sigrok 0.5
 * drops the rest of a block at the first vector that it meets. */
#ifndef TMS_TRACE_TRACE_H
#define TMS_TRACE_TRACE_H

#include "api/session/array.h"
#include "tmsim.h"

#define TMS_SCOPE_DECODED "_decoded"
#define TMS_SCOPE_FINDINGS "_findings"
#define TMS_SCOPE_LIGHT "_light"
#define TMS_SIGNAL_PICTURE "picture"
#define TMS_NO_TRACK UINT32_MAX

typedef enum {
    TMS_SIGNAL_WIRE,
    TMS_SIGNAL_NUMBER,
    TMS_SIGNAL_CURRENT, /* recorded in nA, shown in mA */
} tms_signal_kind;

/* A name for a track. The pins on one net share a track. */
typedef struct {
    char scope[96];
    char name[56];
    tms_signal_kind kind;
    uint32_t track;
} tms_trace_signal;

typedef struct {
    tms_ps time_ps;
    uint32_t track;
    uint32_t value;
} tms_record;

typedef struct {
    tms_ps from_ps;
    tms_ps to_ps;
    const char *const *filters; /* each a list of patterns parted by commas; none: every signal */
    size_t filter_count;
} tms_trace_options;

enum { TMS_TRACE_BLOCK = 8192, TMS_CHIP_PINS_MAX = 32 };

/* Which findings there are is known only at the end, but a VCD names its signals first. So the
 * records wait in a temporary file, and the VCD is written when the run is over. */
typedef struct {
    tms_board *board;
    tms_trace_options options;
    tms_array signals; /* tms_trace_signal; those of one scope are neighbours */
    uint32_t track_count;
    uint32_t *pin_tracks; /* [chip * TMS_CHIP_PINS_MAX + pin], for the first pin on each net */
    uint32_t *opening;    /* each live track's value at `from_ps` */
    uint32_t live_count;  /* the tracks that are recorded as the board runs */
    uint32_t value_tracks[TMS_BUSES_MAX];
    uint32_t index_tracks[TMS_BUSES_MAX];
    tms_record block[TMS_TRACE_BLOCK];
    size_t block_count;
    FILE *spool;
    tms_array late; /* tms_record: added after the run, in any order */
    tms_ps end_ps;
    int failure; /* an errno, or 0 */
} tms_trace;

/* Records from now on. NULL on failure. */
tms_trace *tms_trace_start(tms_board *board, const tms_trace_options *options, tms_error *error);
/* Stops recording and adds the findings. */
tms_status tms_trace_end(tms_trace *trace, tms_error *error);
void tms_trace_free(tms_trace *trace);

/* Declares OWNER+`suffix`.`name` on `track`, or on a new one if that is TMS_NO_TRACK. Returns the
 * track, or TMS_NO_TRACK when the filters leave the signal out. */
uint32_t tms_trace_declare(tms_trace *trace, const char *owner, const char *suffix,
                           const char *name, tms_signal_kind kind, uint32_t track);
/* Sets a track that was declared after the run; it is 0 until then. */
void tms_trace_add(tms_trace *trace, tms_ps time_ps, uint32_t track, uint32_t value);

/* Declares the pins and the decoded bytes, and fills the trace's tables of tracks. */
tms_status tms_trace_declare_board(tms_trace *trace, tms_error *error);
void tms_trace_declare_findings(tms_trace *trace);

/* Gives every track's opening value, then each change in time order, at most one for a track at an
 * instant. May be called again. */
tms_status tms_trace_replay(tms_trace *trace, void (*sink)(void *user, const tms_record *record),
                            void *user, tms_error *error);

/* A failed write is left in the stream's error flag. */
tms_status tms_vcd_write(tms_trace *trace, FILE *out, tms_error *error);

#endif
