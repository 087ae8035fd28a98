/* Replaying recordings from logic analysers, oscilloscopes and HDL simulators. */
#ifndef TMSIM_CAPTURE_H
#define TMSIM_CAPTURE_H

#include <stdio.h>

#include "tmsim/board.h"

/* An open input: a file, a folder of Saleae exports, or "-" for standard input. */
typedef struct tms_input tms_input;

typedef enum {
    TMS_INPUT_CAPTURE,
    TMS_INPUT_SCRIPT,
    TMS_INPUT_FIRMWARE, /* ELF or Intel HEX */
} tms_input_kind;

/* All zeros gives the defaults. */
typedef struct {
    const char *const *pins; /* "PIN=CHANNEL" */
    size_t pin_count;
    tms_ps resolution_ps; /* the sample period */
    tms_ps timescale_ps;  /* the length of one time unit */
    tms_ps glitch_ps;     /* pulses shorter than this are removed */
    void (*on_progress)(void *user, double fraction);
    void *user;
} tms_capture_options;

/* Opens `path` and tells its kind by its content. NULL on failure. */
TMS_API tms_input *tms_input_open(const char *path, tms_error *error);
TMS_API tms_input_kind tms_input_kind_of(const tms_input *input);
TMS_API void tms_input_close(tms_input *input);

/* Replays a capture from the board's present time to the capture's end. The channels chosen are
 * left in the board's remarks. `options` may be NULL. */
TMS_API tms_status tms_capture_play(tms_board *board, tms_input *input,
                                    const tms_capture_options *options);

typedef struct {
    const char *name;
    uint64_t edges;      /* an unknown or floating level counts as high */
    const char *traffic; /* what it looks like, such as "I2C clock" or "DMX512", or "" */
    bool is_analogue;    /* its edges are then counted between 0.8 V and 2 V */
} tms_channel_info;

typedef struct {
    const char *format;    /* "VCD from sigrok" */
    const char *warning;   /* such as a last line that was cut off, or "" */
    tms_ps length_ps;      /* TMS_NEVER when the file has no time base */
    double sample_rate_hz; /* 0 when there is none */
    bool is_rate_inferred;
    const tms_channel_info *channels;
    size_t channel_count;
} tms_capture_info;

/* Reads a capture to its end and says what it holds. `options` may be NULL. NULL on failure. */
TMS_API tms_capture_info *tms_capture_describe(tms_input *input, const tms_capture_options *options,
                                               tms_error *error);
TMS_API tms_status tms_capture_info_write_json(const tms_capture_info *info, FILE *out,
                                               tms_error *error);
TMS_API void tms_capture_info_free(tms_capture_info *info);

#endif
