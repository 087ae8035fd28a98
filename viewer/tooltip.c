/* The card that describes the LED under the mouse. */
#include <math.h>

#include "viewer/parts.h"

/* Beside the mouse, and inside the picture. */
static box tooltip_box(const screen *self, float width, float height) {
    const box whole = canvas_box(&self->picture);
    const float x = self->mouse_x + 16;
    return (box){x + width < whole.width ? x : x - 32 - width,
                 fminf(self->mouse_y + 14, whole.height - height), width, height};
}

void draw_tooltip(screen *self, const player *user) {
    const lamp *const pointed =
        box_holds(self->panel_area, self->mouse_x, self->mouse_y)
            ? panel_lamp_at(user->source, self->view, self->mouse_x, self->mouse_y)
            : NULL;
    if (pointed == NULL) {
        return;
    }
    tms_board *const board = user->source->board;
    const size_t chip = pointed->places->chip;
    tms_led leds[TMS_LEDS_MAX];
    run_seek(user->source, user->cursor_ps);
    tms_leds(board, chip, leds);
    box card = tooltip_box(self, 372, 38 + (float)pointed->count * LINE_HEIGHT);
    draw_card(self, card, INK_FAINT);
    card = box_inset(card, 12, 9);
    const box heading = box_cut_top(&card, 20);
    text_draw(pen_for(self, FACE_BOLD, INK_ACCENT, ALIGN_LEFT),
              (box){heading.x, heading.y, 100, 20}, tms_chip_name(board, chip));
    text_print(pen_for(self, FACE_MONO, INK_DIM, ALIGN_RIGHT), heading, "%7s %6s %10s %8s",
               "address", "level", "duty", "mean mA");
    for (size_t i = 0; i < pointed->count; i++) {
        const tms_led *const led = &leds[pointed->places[i].led];
        const box line = box_cut_top(&card, LINE_HEIGHT);
        char name[32];
        tms_led_name(tms_chip_type(board, chip), pointed->places[i].led, name, sizeof name);
        text_draw(pen_for(self, FACE_MONO, INK_TEXT, ALIGN_LEFT), line, name);
        text_print(pen_for(self, FACE_MONO, INK_TEXT, ALIGN_RIGHT), line, "%7s %6u %8.3f %% %8.4f",
                   number_text(tms_chip_type(board, chip), led->address).text, led->level,
                   100 * led->duty, led->current_ma);
    }
}
