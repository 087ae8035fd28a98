/* Animated GIFs. */
#ifndef VIEWER_ANIMATION_H
#define VIEWER_ANIMATION_H

#include "viewer/picture.h"

/* Which moments are shown, and for how long each. */
typedef struct {
    tms_ps start_ps;
    double step_ps;
    uint32_t frame_count;
    uint16_t delay_cs;
} storyboard;

/* Also sets the player's speed to match. */
bool animation_plan(player *user, storyboard *plan, tms_error *error);
bool animation_write(screen *display, player *user, const storyboard *plan, FILE *file,
                     tms_error *error);

#endif
