/* What the channels of a capture do: how often they move, and which bus they seem to carry. */
#ifndef TMS_CAPTURE_SURVEY_H
#define TMS_CAPTURE_SURVEY_H

#include "api/capture/pass.h"

enum {
    TMS_RECENT_RUNS = 9,
    TMS_BUSY_EDGES = 4, /* more than a trigger or a power-up makes */
};

/* One surveyed channel. A run is the time between two edges; arrays of two are by level. */
typedef struct {
    size_t channel;
    uint64_t edges;
    uint64_t rises;
    uint64_t fingerprint; /* equal for lines that move alike */
    tms_ps last_edge_ps;
    tms_ps high_ps;
    tms_ps shortest_ps; /* of the runs after the first */
    tms_ps longest_ps[2];
    uint64_t rz_pulses;
    uint64_t rz_neighbours;            /* those of them that closely follow another pulse */
    tms_ps recent_ps[TMS_RECENT_RUNS]; /* a ring */
    /* The longest run at each level, followed by the runs after it. */
    tms_ps openings_ps[2][TMS_RECENT_RUNS];
} tms_line;

/* What a second line does while a first is high: the first taken as clock, the second as data. */
typedef struct {
    uint64_t conditions; /* edges, which would be STARTs and STOPs */
    bool has_started;    /* the last of them was a fall */
    uint64_t clock_rises_before;
    uint64_t transfers; /* stretches of clocks between two conditions */
    uint64_t transfers_of_nines;
    uint64_t transfers_of_eights;
    tms_ps both_high_ps; /* shared out between this pair and its reverse */
} tms_pair;

typedef struct {
    size_t count;
    tms_ps length_ps;
    bool is_whole; /* it reached the capture's end */
    tms_line lines[TMS_TAPS_MAX];
    tms_pair pairs[TMS_TAPS_MAX][TMS_TAPS_MAX];
} tms_survey;

/* Surveys up to 64 channels, and stops after about `steps_max` steps. */
tms_status tms_survey_take(tms_survey *survey, const tms_capture *capture, const size_t *channels,
                           size_t count, uint64_t steps_max);
/* The edges of every channel over the whole capture; aliases get those of their signal. The caller
 * frees `*edges`. `survey` is used as scratch space. */
tms_status tms_survey_count_edges(tms_survey *survey, const tms_capture *capture, uint64_t **edges);

/* Adds to `channels`, up to 64 in all, the signals that are not yet there: all if they fit, else
 * those with `edges`, busy single wires first. Returns false if a busy one is left out. `edges` is
 * needed only if tms_survey_fits_all() is false. */
bool tms_survey_add_channels(const tms_reader *reader, const uint64_t *edges, size_t *channels,
                             size_t *count);
bool tms_survey_fits_all(const tms_reader *reader);

#endif
