/* The parts of the screen, and what they share. */
#ifndef VIEWER_PARTS_H
#define VIEWER_PARTS_H

#include "viewer/screen.h"
#include "viewer/theme.h"

pen pen_for(screen *self, face style, colour ink, alignment align);
colour severity_ink(tms_severity severity);
/* A rounded box with an outline. */
void draw_card(screen *self, box area, colour outline);
/* Makes an area clickable, and says whether the mouse is on it. */
bool add_button(screen *self, box area, action meaning);
/* The datasheet's name for a chip's row pin, such as "GRID3"; "" if it has none. */
const char *row_name(const tms_type *type, uint32_t row);

void draw_header(screen *self, const player *user, box area);
void draw_transport(screen *self, const player *user, box area);
void draw_key_line(screen *self, box area);
void draw_key_list(screen *self, box area);
void draw_sidebar(screen *self, const player *user, box area);
void draw_tooltip(screen *self, const player *user);

float waves_height(const player *user, float room);
void draw_waves(screen *self, const player *user, box area);

#endif
