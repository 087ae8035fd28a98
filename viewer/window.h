/* The screen in an SDL window. */
#ifndef VIEWER_WINDOW_H
#define VIEWER_WINDOW_H

#include <SDL.h>

#include "viewer/screen.h"

typedef struct {
    SDL_Window *frame;
    SDL_Renderer *renderer;
    SDL_Texture *texture;
    screen *display;
    float unit; /* window coordinates in a point */
} window;

/* Starts SDL's video, or says that there is no display. */
bool window_connect(tms_error *error);
/* Close it afterwards, on failure too. */
bool window_open(window *self, const options *settings, tms_error *error);
void window_close(window *self);
bool window_draw(window *self, player *user, tms_error *error);

#endif
