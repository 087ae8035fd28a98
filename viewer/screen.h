/* The whole instrument, drawn afresh from the player each time. Drawing leaves behind where things
 * are, for the mouse. */
#ifndef VIEWER_SCREEN_H
#define VIEWER_SCREEN_H

#include "viewer/font.h"
#include "viewer/panel.h"
#include "viewer/player.h"
#include "viewer/sweep.h"

enum {
    SCREEN_WIDTH = 1280,
    SCREEN_HEIGHT = 800,
    SCREEN_WIDTH_MIN = 800,
    SCREEN_HEIGHT_MIN = 560,
    BUTTONS_MAX = 128,
};

typedef struct {
    box area;
    action meaning;
} button;

typedef struct {
    box area;
    float offset; /* how far it has been scrolled */
} scroller;

typedef struct {
    canvas picture;
    font_set *fonts;
    sprite_cache sprites;
    sweep waves;
    float mouse_x;
    float mouse_y;
    tms_chip_state state; /* of the selected chip, at the cursor */

    box panel_area;
    projection view;
    box scrub_area;
    box waves_area;
    scroller registers;
    scroller notices;
    size_t revealed_notice;
    button buttons[BUTTONS_MAX];
    size_t button_count;
} screen;

/* NULL when out of memory. */
screen *screen_new(void);
void screen_free(screen *self);
/* In pixels. Needed before drawing. */
bool screen_resize(screen *self, int32_t width, int32_t height, float scale, tms_error *error);
void screen_draw(screen *self, player *user);

/* Where the panel is after the player's zoom and pan, which this keeps within reason. */
projection screen_projection(const screen *self, player *user);

#endif
