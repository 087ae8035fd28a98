/* The selected chip, the findings and the LED under the mouse, in words. */
#include <math.h>

#include "viewer/parts.h"

static const float padding = 14;
static const float heading_height = 33;
static const float register_height = 18;
static const float notice_height = 24;

/* Keeps the offset in range, draws the scroll bar, and returns the box of all the content. */
static box scroll(screen *self, scroller *list, box area, float height) {
    list->area = area;
    list->offset = fmaxf(fminf(list->offset, height - area.height), 0);
    if (height > area.height) {
        const float share = area.height / height;
        const box bar = {area.x + area.width - 6, area.y + list->offset * share, 3,
                         area.height * share};
        canvas_round(&self->picture, bar, 1.5F, INK_FAINT);
    }
    return (box){area.x + padding, area.y - list->offset, area.width - 2 * padding, height};
}

static box draw_heading(screen *self, box *area, const char *title) {
    canvas_fill(&self->picture, box_cut_top(area, 1), INK_LINE);
    const box line = box_inset(box_cut_top(area, heading_height - 1), padding, 0);
    text_draw(pen_for(self, FACE_BOLD, INK_DIM, ALIGN_LEFT), line, title);
    return line;
}

static void draw_figure(screen *self, box area, const char *label, const char *value) {
    canvas_round(&self->picture, area, 6, INK_RAISED);
    area = box_inset(area, 9, 5);
    text_draw(pen_for(self, FACE_SMALL, INK_DIM, ALIGN_LEFT), box_cut_top(&area, 16), label);
    text_draw(pen_for(self, FACE_BODY, INK_TEXT, ALIGN_LEFT), area, value);
}

static tms_words current_text(double current_ma) {
    tms_words words;
    snprintf(words.text, sizeof words.text, current_ma < 100 ? "%.3g mA" : "%.0f mA", current_ma);
    return words;
}

/* An address or a register's value. DMX channels are counted in decimal. */
static tms_words number_text(const tms_type *type, uint32_t value) {
    tms_words words;
    snprintf(words.text, sizeof words.text,
             value < 10 || type->bus == TMS_BUS_DMX ? "%u" : "0x%02X", (unsigned)value);
    return words;
}

static void draw_chip(screen *self, const player *user, box *area) {
    tms_board *const board = user->source->board;
    const tms_chip_state *const state = &self->state;
    box_cut_top(area, 6);
    box line = box_inset(box_cut_top(area, 32), padding, 0);
    const colour ink = state->is_on ? INK_GOOD : INK_FAINT;
    box_cut_right(&line, 6 + text_draw(pen_for(self, FACE_BOLD, ink, ALIGN_RIGHT), line,
                                       state->is_on ? "● on" : "● off"));
    box_cut_left(&line, 10 + text_draw(pen_for(self, FACE_TITLE, INK_TEXT, ALIGN_LEFT), line,
                                       tms_chip_name(board, user->chip)));
    text_draw(pen_for(self, FACE_BODY, INK_DIM, ALIGN_LEFT), line,
              tms_chip_type(board, user->chip)->title);
    const float height = text_wrap(pen_for(self, FACE_SMALL, INK_DIM, ALIGN_LEFT),
                                   box_inset(*area, padding, 0), state->settings);
    box_cut_top(area, height + 10);

    const struct {
        const char *label;
        tms_words value;
    } figures[] = {{"Refresh", tms_rate_text(state->refresh_hz)},
                   {"Drive", current_text(state->drive_ma)},
                   {"Supply", current_text(state->supply_mean_ma)}};
    box row = box_inset(box_cut_top(area, 44), padding - 3, 0);
    const float width = row.width / 3;
    for (size_t i = 0; i < 3; i++) {
        draw_figure(self, box_inset(box_cut_left(&row, width), 3, 0), figures[i].label,
                    figures[i].value.text);
    }
    box_cut_top(area, 14);
}

static void draw_registers(screen *self, const player *user, box *area, float height_max) {
    tms_register registers[TMS_REGISTERS_MAX];
    const size_t count = tms_registers(user->source->board, user->chip, registers);
    const pen name = pen_for(self, FACE_MONO, INK_TEXT, ALIGN_LEFT);
    float name_width = 0;
    float value_width = 0;
    tms_words values[TMS_REGISTERS_MAX];
    for (size_t i = 0; i < count; i++) {
        values[i] = number_text(tms_chip_type(user->source->board, user->chip), registers[i].value);
        name_width = fmaxf(name_width, text_width(name, registers[i].name));
        value_width = fmaxf(value_width, text_width(name, values[i].text));
    }
    draw_heading(self, area, "REGISTERS");
    const float height = (float)count * register_height;
    const float whole_lines = floorf(height_max / register_height) * register_height;
    const box shown = box_cut_top(area, fminf(height, whole_lines));
    const pixel_box outer = canvas_clip(&self->picture, shown);
    box content = scroll(self, &self->registers, shown, height);
    for (size_t i = 0; i < count; i++) {
        box line = box_cut_top(&content, register_height);
        text_draw(name, box_cut_left(&line, name_width + 10), registers[i].name);
        text_draw(pen_for(self, FACE_MONO, INK_BYTES, ALIGN_RIGHT),
                  box_cut_left(&line, fmaxf(value_width, text_width(name, "0x00")) + 1),
                  values[i].text);
        box_cut_left(&line, 12);
        text_draw(pen_for(self, FACE_SMALL, INK_DIM, ALIGN_LEFT), line, registers[i].meaning);
    }
    self->picture.clip = outer;
    box_cut_top(area, 12);
}

static void draw_margin(screen *self, const tms_margin *margin, box line) {
    /* A limit that is missed by less than a sample is not known to be broken. */
    const colour ink = margin->room_ps >= 0                               ? INK_TEXT
                       : (tms_ps)-margin->room_ps < margin->resolution_ps ? INK_WARNING
                                                                          : INK_ERROR;
    text_print(pen_for(self, FACE_SMALL, INK_DIM, ALIGN_RIGHT), box_cut_right(&line, 76), "%s %s",
               margin->is_maximum ? "≤" : "≥", tms_time_text(margin->limit_ps).text);
    text_draw(pen_for(self, FACE_SMALL, ink, ALIGN_RIGHT), box_cut_right(&line, 64),
              tms_time_text(margin->worst_ps).text);
    text_draw(pen_for(self, FACE_SMALL, INK_DIM, ALIGN_LEFT), line, margin->name);
}

/* As many of the selected bus's as there is room for. */
static void draw_margins(screen *self, const player *user, box *area, float height_max) {
    const run *const source = user->source;
    const float top = area->y;
    for (size_t i = 0; i < source->margin_count; i++) {
        if (source->margins[i].bus != tms_chip_bus(source->board, user->chip) ||
            fmaxf(area->y - top, heading_height) + register_height + 12 > height_max) {
            continue;
        }
        if (area->y == top) {
            box heading = draw_heading(self, area, "TIMING");
            const pen label = pen_for(self, FACE_SMALL, INK_FAINT, ALIGN_RIGHT);
            text_draw(label, box_cut_right(&heading, 76), "limit");
            text_draw(label, heading, "worst");
        }
        const box line = box_inset(box_cut_top(area, register_height), padding, 0);
        if (add_button(self, line, (action){DO_SHOW_MARGIN, (int32_t)i})) {
            canvas_round(&self->picture, box_inset(line, -6, 0), 6, INK_RAISED);
        }
        draw_margin(self, &source->margins[i], line);
    }
    box_cut_top(area, area->y > top ? 12 : 0);
}

static void draw_notice_line(screen *self, const notice *shown, box line) {
    const colour ink = severity_ink(shown->severity);
    canvas_round(&self->picture, (box){line.x, line.y + line.height / 2 - 4, 8, 8}, 4, ink);
    box_cut_left(&line, 15);
    const pen right = pen_for(self, FACE_SMALL, INK_DIM, ALIGN_RIGHT);
    if (shown->time_ps != TMS_NEVER) {
        box_cut_right(&line, text_draw(right, line, tms_time_text(shown->time_ps).text) + 8);
    }
    box_cut_left(&line,
                 text_draw(pen_for(self, FACE_BOLD, ink, ALIGN_LEFT), line, shown->title) + 8);
    if (shown->count > 1) {
        text_print(pen_for(self, FACE_SMALL, INK_DIM, ALIGN_LEFT), line, "×%llu",
                   (unsigned long long)shown->count);
    }
}

static void draw_notice_list(screen *self, const player *user, box area) {
    const run *const source = user->source;
    const pen body = pen_for(self, FACE_SMALL, INK_TEXT, ALIGN_LEFT);
    float detail = 0;
    if (user->notice != TMS_NONE) {
        pen ruler = body;
        ruler.target = NULL;
        detail =
            8 + text_wrap(ruler, box_inset(area, padding, 0), source->notices[user->notice].text);
        if (user->notice != self->revealed_notice) {
            const float top = (float)user->notice * notice_height;
            const float least = top + notice_height + detail - area.height;
            self->notices.offset = fminf(fmaxf(self->notices.offset, least), top);
        }
    }
    self->revealed_notice = user->notice;
    const pixel_box outer = canvas_clip(&self->picture, area);
    box content =
        scroll(self, &self->notices, area, (float)source->notice_count * notice_height + detail);
    for (size_t i = 0; i < source->notice_count; i++) {
        const bool is_open = i == user->notice;
        box entry = box_cut_top(&content, notice_height + (is_open ? detail : 0));
        const bool is_in_view = box_holds(area, entry.x, entry.y + notice_height / 2);
        if ((is_in_view && add_button(self, entry, (action){DO_SHOW_NOTICE, (int32_t)i})) ||
            is_open) {
            canvas_round(&self->picture, box_inset(entry, -6, 0), 6, INK_RAISED);
        }
        draw_notice_line(self, &source->notices[i], box_cut_top(&entry, notice_height));
        if (is_open) {
            text_wrap(body, entry, source->notices[i].text);
        }
    }
    self->picture.clip = outer;
}

static void draw_notices(screen *self, const player *user, box area) {
    box heading = draw_heading(self, &area, "FINDINGS");
    size_t counts[TMS_ERROR + 1] = {0};
    for (size_t i = 0; i < user->source->notice_count; i++) {
        counts[user->source->notices[i].severity]++;
    }
    if (counts[TMS_ERROR] + counts[TMS_WARNING] == 0) {
        text_draw(pen_for(self, FACE_SMALL, INK_GOOD, ALIGN_RIGHT), heading,
                  "✓ no errors or warnings");
    }
    for (int32_t severity = TMS_WARNING; severity <= TMS_ERROR; severity++) {
        const pen right =
            pen_for(self, FACE_SMALL, severity_ink((tms_severity)severity), ALIGN_RIGHT);
        if (counts[severity] > 0) {
            box_cut_right(&heading, 10 + text_print(right, heading, "%zu %s%s", counts[severity],
                                                    tms_severity_name((tms_severity)severity),
                                                    counts[severity] > 1 ? "s" : ""));
        }
    }
    draw_notice_list(self, user, area);
}

void draw_sidebar(screen *self, const player *user, box area) {
    run_seek(user->source, user->cursor_ps);
    canvas_fill(&self->picture, area, INK_GROUND);
    canvas_fill(&self->picture, box_cut_left(&area, 1), INK_LINE);
    draw_chip(self, user, &area);
    const float for_notices = user->source->notice_count > 0 ? area.height * 0.45F : 40;
    draw_registers(self, user, &area, area.height - for_notices - heading_height - 12);
    draw_margins(self, user, &area, area.height - for_notices);
    draw_notices(self, user, area);
}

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
    box card = tooltip_box(self, 372, 38 + (float)pointed->count * register_height);
    draw_card(self, card, INK_FAINT);
    card = box_inset(card, 12, 9);
    const box heading = box_cut_top(&card, 20);
    text_draw(pen_for(self, FACE_BOLD, INK_ACCENT, ALIGN_LEFT),
              (box){heading.x, heading.y, 100, 20}, tms_chip_name(board, chip));
    text_print(pen_for(self, FACE_MONO, INK_DIM, ALIGN_RIGHT), heading, "%7s %6s %10s %8s",
               "address", "level", "duty", "mean mA");
    for (size_t i = 0; i < pointed->count; i++) {
        const tms_led *const led = &leds[pointed->places[i].led];
        const box line = box_cut_top(&card, register_height);
        char name[32];
        tms_led_name(tms_chip_type(board, chip), pointed->places[i].led, name, sizeof name);
        text_draw(pen_for(self, FACE_MONO, INK_TEXT, ALIGN_LEFT), line, name);
        text_print(pen_for(self, FACE_MONO, INK_TEXT, ALIGN_RIGHT), line, "%7s %6u %8.3f %% %8.4f",
                   number_text(tms_chip_type(board, chip), led->address).text, led->level,
                   100 * led->duty, led->current_ma);
    }
}
