/* What `tmsim render` draws: the LEDs alone, a contact sheet, or the whole window. */
#ifndef VIEWER_PICTURE_H
#define VIEWER_PICTURE_H

#include "viewer/screen.h"

/* Gives the screen the size that the options ask for, or one that suits the panel. */
bool picture_prepare(screen *display, player *user, bool is_animated, tms_error *error);
/* Draws the player's present moment on the screen's canvas. */
void picture_draw(screen *display, player *user);
/* Moves the cursor to the start of the scan frame that it is in. */
void picture_rewind_to_frame(player *user);

#endif
