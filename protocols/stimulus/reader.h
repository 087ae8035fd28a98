/* What a capture format must provide: its channels, then the next batch of edges. */
#ifndef TMS_STIMULUS_READER_H
#define TMS_STIMULUS_READER_H

#include "protocols/stimulus/source.h"

typedef struct {
    const char *name; /* with its scopes, parted by dots; one bit of a vector is "name[3]" */
    bool is_analogue;
    uint32_t alias_back; /* how far back in the list this signal first appears; else 0 */
} tms_channel;

typedef struct {
    tms_ps resolution_ps; /* the user's sample period, or 0 */
    tms_ps timescale_ps;  /* the user's time unit, or 0 */
} tms_reader_options;

/* Sends a channel to one bit of the steps. One channel may feed several bits. */
typedef struct {
    size_t channel;
    uint32_t bit;
    bool pulled_high; /* the level while the channel is floating or unknown */
    double low_max_v; /* thresholds, for an analogue channel */
    double high_min_v;
} tms_tap;

enum { TMS_TAPS_MAX = 64 };

typedef struct tms_reader tms_reader;

typedef struct {
    const char *name; /* "Saleae binary" */
    /* Told by content: `head` is the first 64 KiB or more. */
    bool (*recognises)(const tms_window *head);
    /* Reads the header. The source stays the caller's. NULL on failure. */
    tms_reader *(*open)(tms_source *source, const tms_reader_options *options, tms_error *error);
    /* Starts a pass over the whole capture with up to 64 taps. May be called again. */
    tms_status (*start)(tms_reader *reader, const tms_tap *taps, size_t count, tms_error *error);
    /* The next steps; `*count` is 0 at the end. The first step of a pass is at time 0 and holds the
     * starting levels. Each later one is later in time and changes some bit. */
    tms_status (*next)(tms_reader *reader, tms_step *steps, size_t capacity, size_t *count,
                       tms_error *error);
    void (*close)(tms_reader *reader);
    /* Optional: how far the pass has come, from 0 to 1, where the source cannot tell. */
    double (*progress)(const tms_reader *reader);
    /* Optional, for formats with thousands of channels: a whole pass that adds up the edges of
     * every logic channel. Of aliases, only the first is counted. */
    tms_status (*count_edges)(tms_reader *reader, uint64_t *edges, tms_error *error);
} tms_format;

/* The first member of each format's own state. */
struct tms_reader {
    const tms_format *format;
    const char *dialect; /* "Saleae Logic 2 CSV" */
    const tms_channel *channels;
    size_t channel_count;
    double sample_rate_hz; /* as the file states it, or 0. Times then lie on its grid. */
    bool is_sampled;       /* an analyser made it: without a rate, infer one from the edges */
    bool is_decoded;       /* the waveform was made up from decoded bytes */
    /* Known once a pass has ended: */
    tms_ps end_ps;     /* TMS_NEVER when the file stops on an edge and states no end */
    char warning[512]; /* such as a last line that was cut off, or "" */
    const char *note;  /* a guess that the format forces on a sound file, or NULL */
    tms_ps last_ps;    /* with no end stated: the last edge of any channel, tapped or not, or 0 */
};

/* Adds a sentence to the reader's warning, unless an earlier pass has. */
void tms_reader_warn(tms_reader *reader, const char *sentence);

/* An analogue channel keeps its level between the thresholds. */
static inline bool tms_tap_level(const tms_tap *tap, double volts, bool was_high) {
    return volts >= tap->high_min_v || (was_high && !(volts <= tap->low_max_v));
}

/* With no level to keep, the nearer threshold decides. */
static inline bool tms_tap_first_level(const tms_tap *tap, double volts) {
    return volts > (tap->low_max_v + tap->high_min_v) / 2;
}

#endif
