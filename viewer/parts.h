/* The parts of the screen, and what they share. */
#ifndef VIEWER_PARTS_H
#define VIEWER_PARTS_H

#include "viewer/screen.h"
#include "viewer/theme.h"

enum { SIDEBAR_PADDING = 14, HEADING_HEIGHT = 31, LINE_HEIGHT = 17 };

pen pen_for(screen *self, face style, colour ink, alignment align);
colour severity_ink(tms_severity severity);
/* A rounded box with an outline. */
void draw_card(screen *self, box area, colour outline);
/* Makes an area clickable, and says whether the mouse is on it. */
bool add_button(screen *self, box area, action meaning);
/* The datasheet's name for a chip's row pin, such as "GRID3"; "" if it has none. */
const char *row_name(const tms_type *type, uint32_t row);
/* An address or a register's value. DMX channels are counted in decimal. */
tms_words number_text(const tms_type *type, uint32_t value);
/* Takes a section's heading off the top of `area`, and returns its line. */
box draw_heading(screen *self, box *area, const char *title);
/* Keeps the offset in range, draws the scroll bar, and returns the box of all the content. */
box draw_scroller(screen *self, scroller *list, box area, float height);

void draw_header(screen *self, const player *user, box area);
void draw_transport(screen *self, const player *user, box area);
void draw_key_line(screen *self, box area);
void draw_key_list(screen *self, box area);
void draw_sidebar(screen *self, const player *user, box area);
void draw_tooltip(screen *self, const player *user);

float findings_height(const player *user);
void draw_findings(screen *self, const player *user, box area);

float waves_height(const player *user, float room);
void draw_waves(screen *self, const player *user, box area);

#endif
