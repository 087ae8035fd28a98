/* The sidebar: the selected chip's state, registers, levels and timing, above the findings. */
#include <math.h>

#include "viewer/parts.h"

static const float level_height = 14;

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

static void draw_chip(screen *self, const player *user, box *area) {
    tms_board *const board = user->source->board;
    const tms_chip_state *const state = &self->state;
    box_cut_top(area, 6);
    box line = box_inset(box_cut_top(area, 32), SIDEBAR_PADDING, 0);
    const colour ink = state->is_on ? INK_GOOD : INK_FAINT;
    box_cut_right(&line, 6 + text_draw(pen_for(self, FACE_BOLD, ink, ALIGN_RIGHT), line,
                                       state->is_on ? "● on" : "● off"));
    box_cut_left(&line, 10 + text_draw(pen_for(self, FACE_TITLE, INK_TEXT, ALIGN_LEFT), line,
                                       tms_chip_name(board, user->chip)));
    text_draw(pen_for(self, FACE_BODY, INK_DIM, ALIGN_LEFT), line,
              tms_chip_type(board, user->chip)->title);
    const float height = text_wrap(pen_for(self, FACE_SMALL, INK_DIM, ALIGN_LEFT),
                                   box_inset(*area, SIDEBAR_PADDING, 0), state->settings);
    box_cut_top(area, height + 10);

    const struct {
        const char *label;
        tms_words value;
    } figures[] = {{"Refresh", tms_rate_text(state->refresh_hz)},
                   {"Drive", current_text(state->drive_ma)},
                   {"Supply", current_text(state->supply_mean_ma)}};
    box row = box_inset(box_cut_top(area, 44), SIDEBAR_PADDING - 3, 0);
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
    const float height = (float)count * LINE_HEIGHT;
    const float whole_lines = floorf(height_max / LINE_HEIGHT) * LINE_HEIGHT;
    const box shown = box_cut_top(area, fminf(height, whole_lines));
    const pixel_box outer = canvas_clip(&self->picture, shown);
    box content = draw_scroller(self, &self->registers, shown, height);
    for (size_t i = 0; i < count; i++) {
        box line = box_cut_top(&content, LINE_HEIGHT);
        text_draw(name, box_cut_left(&line, name_width + 10), registers[i].name);
        text_draw(pen_for(self, FACE_MONO, INK_BYTES, ALIGN_RIGHT),
                  box_cut_left(&line, fmaxf(value_width, text_width(name, "0x00")) + 1),
                  values[i].text);
        box_cut_left(&line, 12);
        text_draw(pen_for(self, FACE_SMALL, INK_DIM, ALIGN_LEFT), line, registers[i].meaning);
    }
    self->picture.clip = outer;
    box_cut_top(area, 8);
}

/* The data held for each LED, in the datasheet's rows and columns. Left out if it does not fit. */
static void draw_levels(screen *self, const player *user, box *area, float height_max) {
    const tms_type *const type = tms_chip_type(user->source->board, user->chip);
    if (HEADING_HEIGHT + (float)type->rows * level_height + 8 > height_max) {
        return;
    }
    tms_led leds[TMS_LEDS_MAX];
    tms_leds(user->source->board, user->chip, leds);
    const box heading = draw_heading(self, area, "LEVELS");
    text_draw(pen_for(self, FACE_SMALL, INK_FAINT, ALIGN_RIGHT), heading,
              type->level_max > 1 ? "hex" : "");
    for (uint32_t row = 0; row < type->rows; row++) {
        box line = box_inset(box_cut_top(area, level_height), SIDEBAR_PADDING, 0);
        const float width = floorf(fminf((line.width + 6) / (float)type->columns, 25));
        const bool is_scanned =
            user->camera.view == VIEW_SLOT && type->rows > 1 && row == self->state.row;
        for (uint32_t column = 0; column < type->columns; column++) {
            const uint8_t level = leds[row * type->columns + column].level;
            const colour ink = is_scanned ? INK_ACCENT : level > 0 ? INK_TEXT : INK_FAINT;
            text_print(pen_for(self, FACE_TINY, ink, ALIGN_LEFT), box_cut_left(&line, width),
                       "%0*X", type->level_max > 1 ? 2 : 1, level);
        }
    }
    box_cut_top(area, 8);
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
            fmaxf(area->y - top, HEADING_HEIGHT) + LINE_HEIGHT + 8 > height_max) {
            continue;
        }
        if (area->y == top) {
            box heading = draw_heading(self, area, "TIMING");
            const pen label = pen_for(self, FACE_SMALL, INK_FAINT, ALIGN_RIGHT);
            text_draw(label, box_cut_right(&heading, 76), "limit");
            text_draw(label, heading, "worst");
        }
        const box line = box_inset(box_cut_top(area, LINE_HEIGHT), SIDEBAR_PADDING, 0);
        if (add_button(self, line, (action){DO_SHOW_MARGIN, (int32_t)i})) {
            canvas_round(&self->picture, box_inset(line, -6, 0), 6, INK_RAISED);
        }
        draw_margin(self, &source->margins[i], line);
    }
    box_cut_top(area, area->y > top ? 8 : 0);
}

void draw_sidebar(screen *self, const player *user, box area) {
    run_seek(user->source, user->cursor_ps);
    canvas_fill(&self->picture, area, INK_GROUND);
    canvas_fill(&self->picture, box_cut_left(&area, 1), INK_LINE);
    draw_chip(self, user, &area);
    const float for_findings = fminf(findings_height(user), area.height * 0.45F);
    const float for_margins = HEADING_HEIGHT + 3 * LINE_HEIGHT + 8;
    draw_registers(self, user, &area, area.height - for_findings - HEADING_HEIGHT - 8);
    draw_levels(self, user, &area, area.height - for_findings - for_margins);
    draw_margins(self, user, &area, area.height - for_findings);
    draw_findings(self, user, area);
}
