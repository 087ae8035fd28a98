/* Where the user is in a run and how they are looking at it, and all that they can do about it. */
#ifndef VIEWER_PLAYER_H
#define VIEWER_PLAYER_H

#include "viewer/options.h"

/* Most take a direction, 1 or -1. */
typedef enum {
    DO_NOTHING,
    DO_PLAY,
    DO_REVERSE,
    DO_LOOP,
    DO_SPEED,
    DO_SLOT,
    DO_FRAME,
    DO_TRANSFER,
    DO_NOTICE,
    DO_SHOW_NOTICE, /* takes its index */
    DO_SHOW_MARGIN, /* likewise */
    DO_END,
    DO_VIEW, /* takes a view_kind, or VIEW_COUNT for the next */
    DO_EXPOSURE,
    DO_GAIN,
    DO_CHIP,
    DO_ZOOM, /* 0 fits the panel */
    DO_PAN_X,
    DO_PAN_Y,
    DO_SPAN,
    DO_HELP,
    DO_RELOAD,
} verb;

typedef struct {
    verb what;
    int32_t amount;
} action;

typedef struct {
    const options *settings;
    run *source;
    light_meter *meter;
    tms_error failure; /* of the last reload; empty if it worked */

    tms_ps cursor_ps;
    double speed;
    bool is_playing;
    bool is_reversed;
    bool is_looping;

    shutter camera;
    size_t chip;
    size_t column; /* one that the waveforms must include */
    size_t notice; /* the open one, or TMS_NONE */
    tms_ps span_ps;
    float zoom;  /* 1 fits the panel */
    float pan_x; /* of the middle of the picture, in the layout's units */
    float pan_y;
    bool shows_help;
} player;

/* Close it afterwards, on failure too. */
bool player_open(player *self, const options *settings, tms_error *error);
void player_close(player *self);

void player_act(player *self, action request);
/* Pauses there. */
void player_seek(player *self, double time_ps);
/* Lets this much of the user's time pass. */
void player_tick(player *self, double seconds);

#endif
