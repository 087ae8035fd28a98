/* What the mouse does to the player, in the screen's points. */
#ifndef VIEWER_MOUSE_H
#define VIEWER_MOUSE_H

#include "viewer/screen.h"

/* What a held button is dragging. */
typedef enum { GRIP_NONE, GRIP_PANEL, GRIP_SCRUB, GRIP_WAVES } grip;

/* At the screen's `mouse_x` and `mouse_y`. */
grip mouse_press(screen *display, player *user);
void mouse_move(screen *display, player *user, grip held, float x, float y);
void mouse_wheel(screen *display, player *user, int32_t notches);

#endif
