#include "viewer/parts.h"

#include <math.h>

pen pen_for(screen *self, face style, colour ink, alignment align) {
    return (pen){&self->picture, self->fonts, style, ink, align};
}

colour severity_ink(tms_severity severity) {
    return severity == TMS_ERROR ? INK_ERROR : severity == TMS_WARNING ? INK_WARNING : INK_DIM;
}

void draw_card(screen *self, box area, colour outline) {
    canvas_round(&self->picture, area, 7, outline);
    canvas_round(&self->picture, box_inset(area, 1, 1), 6, INK_RAISED);
}

bool add_button(screen *self, box area, action meaning) {
    if (self->button_count < BUTTONS_MAX) {
        self->buttons[self->button_count++] = (button){area, meaning};
    }
    return box_holds(area, self->mouse_x, self->mouse_y);
}

const char *row_name(const tms_type *type, uint32_t row) {
    for (size_t pin = 0; pin < type->pin_count; pin++) {
        if (type->pins[pin].role == TMS_PIN_ROW) {
            return row < type->rows ? type->pins[pin + row].name : "";
        }
    }
    return "";
}

tms_words number_text(const tms_type *type, uint32_t value) {
    tms_words words;
    snprintf(words.text, sizeof words.text,
             value < 10 || type->bus == TMS_BUS_DMX ? "%u" : "0x%02X", (unsigned)value);
    return words;
}

box draw_scroller(screen *self, scroller *list, box area, float height) {
    list->area = area;
    list->offset = fmaxf(fminf(list->offset, height - area.height), 0);
    if (height > area.height) {
        const float share = area.height / height;
        const box bar = {area.x + area.width - 6, area.y + list->offset * share, 3,
                         area.height * share};
        canvas_round(&self->picture, bar, 1.5F, INK_FAINT);
    }
    return (box){area.x + SIDEBAR_PADDING, area.y - list->offset, area.width - 2 * SIDEBAR_PADDING,
                 height};
}

box draw_heading(screen *self, box *area, const char *title) {
    canvas_fill(&self->picture, box_cut_top(area, 1), INK_LINE);
    const box line = box_inset(box_cut_top(area, HEADING_HEIGHT - 1), SIDEBAR_PADDING, 0);
    text_draw(pen_for(self, FACE_BOLD, INK_DIM, ALIGN_LEFT), line, title);
    return line;
}
