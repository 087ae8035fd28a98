/* The strip of waveforms around the cursor. */
#include <math.h>

#include "viewer/parts.h"

enum { OUTPUT_LANES_MAX = 16, LANES_MAX = 32 };

static const float ruler_height = 24;
static const float label_width = 62;
static const float bytes_height = 22;
static const float lane_height_min = 11;
static const float lane_height_max = 20;
static const float input_extra =
    7; /* the bus is what findings are about, so its lanes are taller */

typedef struct {
    size_t pins[LANES_MAX];
    size_t count;
    float fixed_height; /* all but the lanes' equal shares */
} lane_list;

static void add_lanes(lane_list *lanes, const tms_type *type, tms_pin_role role, size_t first,
                      size_t count) {
    for (size_t pin = 0, seen = 0; pin < type->pin_count; pin++) {
        if (type->pins[pin].role == role) {
            if (seen >= first && seen < first + count) {
                lanes->pins[lanes->count++] = pin;
            }
            seen++;
        }
    }
}

/* The bus and every grid, then as many columns as there is room for, around the chosen one. */
static lane_list choose_lanes(const player *user, float height) {
    const tms_type *const type = tms_chip_type(user->source->board, user->chip);
    lane_list lanes = {0};
    add_lanes(&lanes, type, TMS_PIN_INPUT, 0, LANES_MAX);
    lanes.fixed_height = ruler_height + bytes_height + 6 + (float)lanes.count * input_extra;
    add_lanes(&lanes, type, TMS_PIN_LINK, 0, LANES_MAX);
    add_lanes(&lanes, type, TMS_PIN_ROW, 0, LANES_MAX);
    const float room = (height - lanes.fixed_height) / lane_height_min;
    const float most = fminf(type->columns, (float)(OUTPUT_LANES_MAX - type->rows));
    const size_t count = (size_t)fmaxf(fminf(room - (float)lanes.count, most), 1);
    const size_t page = user->column / count * count;
    add_lanes(&lanes, type, TMS_PIN_COLUMN,
              page + count <= type->columns ? page : type->columns - count, count);
    return lanes;
}

float waves_height(const player *user, float room) {
    const lane_list lanes = choose_lanes(user, room);
    const float count = (float)lanes.count;
    const float lane = floorf((room * 0.9F - lanes.fixed_height) / count);
    return lanes.fixed_height + count * fminf(fmaxf(lane, lane_height_min), lane_height_max);
}

static box columns_box(const screen *self, box lane, int32_t left, int32_t right) {
    const float pixel = 1 / self->picture.scale;
    return (box){lane.x + (float)left * pixel, lane.y, (float)(right - left) * pixel, lane.height};
}

/* Bit 0: it was high in this column. Bit 1: it was low. */
static uint32_t levels_at(const sweep *waves, size_t pin, int32_t x) {
    return (waves->high[x] >> pin & 1) | (waves->low[x] >> pin & 1) << 1;
}

/* Shaded while the pin is active. */
static void draw_trace(screen *self, size_t pin, bool is_active_low, box lane, colour ink) {
    const sweep *const waves = &self->waves;
    const float stroke = floorf(self->picture.scale) / self->picture.scale;
    for (int32_t left = 0, right = 0; left < waves->columns; left = right) {
        const uint32_t levels = levels_at(waves, pin, left);
        while (right < waves->columns && levels_at(waves, pin, right) == levels) {
            right++;
        }
        box part = columns_box(self, lane, left, right);
        if (levels == 3) {
            canvas_fill(&self->picture, part,
                        colour_mix(INK_WELL, ink, right - left > 2 ? 170 : 255));
            continue;
        }
        const bool is_active = (levels == 2) == is_active_low;
        if (is_active) {
            canvas_fill(&self->picture, part, colour_mix(INK_WELL, ink, 60));
        }
        canvas_fill(&self->picture,
                    levels == 1 ? box_cut_top(&part, stroke) : box_cut_bottom(&part, stroke),
                    colour_mix(INK_WELL, ink, is_active ? 255 : 150));
    }
}

static void draw_bytes(screen *self, box lane) {
    const pixel_box outer = canvas_clip(&self->picture, lane);
    const pen digits = pen_for(self, FACE_TINY, INK_TEXT, ALIGN_CENTRE);
    for (size_t i = 0; i < self->waves.word_count; i++) {
        const sweep_word *const word = &self->waves.words[i];
        const int32_t right = word->right > word->left + 1 ? word->right - 1 : word->left + 1;
        const box area = columns_box(self, lane, word->left, right);
        canvas_round(&self->picture, area, 3,
                     colour_mix(INK_WELL, word->is_refused ? INK_ERROR : INK_BYTES, 100));
        char text[16];
        snprintf(text, sizeof text, "%0*X", word->bits / 4, (unsigned)word->value);
        if (word->bits > 0 && text_width(digits, text) <= area.width) {
            text_draw(digits, area, text);
        }
    }
    self->picture.clip = outer;
}

static float time_x(const screen *self, double time_ps) {
    const double share = (time_ps - (double)self->waves.from_ps) / (double)self->waves.span_ps;
    return self->waves_area.x + (float)share * self->waves_area.width;
}

static void draw_marker(screen *self, tms_ps time_ps, colour ink) {
    const box area = self->waves_area;
    const float x = time_x(self, (double)time_ps);
    if (time_ps != TMS_NEVER && x >= area.x && x < area.x + area.width) {
        canvas_fill(&self->picture, (box){x, area.y, 1, area.height}, ink);
    }
}

/* Ten divisions, counted from the cursor. */
static void draw_graticule(screen *self, box ruler) {
    const sweep *const waves = &self->waves;
    const box area = self->waves_area;
    const double division_ps = (double)waves->span_ps / 10;
    for (int32_t division = -5; division <= 10; division++) {
        const float x = time_x(self, (double)waves->cursor_ps + division * division_ps);
        if (x >= area.x && x < area.x + area.width) {
            canvas_fill(&self->picture, (box){x, area.y, 1, area.height}, INK_GROUND);
        }
    }
    ruler = box_inset(ruler, 14, 0);
    const float used = text_print(pen_for(self, FACE_SMALL, INK_DIM, ALIGN_RIGHT), ruler,
                                  "%s / div", tms_time_text(waves->span_ps / 10).text);
    box_cut_right(&ruler, used + 14);
    box_cut_left(&ruler, area.x - ruler.x);
    text_draw(pen_for(self, FACE_SMALL, INK_BYTES, ALIGN_LEFT), ruler, waves->meaning);
}

/* Marks the pulse under the mouse, and gives its width beside it. */
static void draw_pulse(screen *self, const tms_pin *pin, box lane) {
    const sweep_pulse *const pulse = &self->waves.pulse;
    if (pulse->from_ps == TMS_NEVER || pulse->to_ps == TMS_NEVER) {
        return;
    }
    const float left = time_x(self, (double)pulse->from_ps);
    const float right = fminf(time_x(self, (double)pulse->to_ps), lane.x + lane.width);
    canvas_tint(&self->picture, (box){left, lane.y, fmaxf(right - left, 1), lane.height}, INK_TEXT,
                90);
    char text[80];
    snprintf(text, sizeof text, "%s %s for %s", pin->name, pulse->is_high ? "high" : "low",
             tms_time_text(pulse->to_ps - pulse->from_ps).text);
    const pen label = pen_for(self, FACE_MONO, INK_TEXT, ALIGN_CENTRE);
    const float width = text_width(label, text) + 20;
    const bool fits_below =
        lane.y + lane.height + 27 < self->waves_area.y + self->waves_area.height;
    const box card = {fmaxf(fminf(self->mouse_x - width / 2, lane.x + lane.width - width), 0),
                      fits_below ? lane.y + lane.height + 3 : lane.y - 27, width, 24};
    draw_card(self, card, INK_FAINT);
    text_draw(label, card, text);
}

static void take_sweep(screen *self, const player *user, size_t pointed_pin) {
    sweep *const waves = &self->waves;
    const int32_t columns = canvas_pixels(&self->picture, self->waves_area.width);
    waves->chip = user->chip;
    waves->span_ps = user->span_ps;
    waves->cursor_ps = user->cursor_ps;
    waves->from_ps = user->cursor_ps > user->span_ps / 2 ? user->cursor_ps - user->span_ps / 2 : 0;
    waves->columns = columns < SWEEP_COLUMNS_MAX ? columns : SWEEP_COLUMNS_MAX;
    const double share = fmax((self->mouse_x - self->waves_area.x) / self->waves_area.width, 0);
    waves->pulse.pin = pointed_pin;
    waves->pulse.at_ps = waves->from_ps + (tms_ps)(share * (double)waves->span_ps);
    sweep_take(waves, user->source);
}

static box label_of(box lane) {
    return (box){lane.x - label_width, lane.y, label_width - 10, lane.height};
}

static void draw_lane(screen *self, const tms_type *type, size_t index, box lane) {
    static const colour inks[] = {[TMS_PIN_INPUT] = INK_GOOD,
                                  [TMS_PIN_ROW] = INK_ACCENT,
                                  [TMS_PIN_COLUMN] = INK_WARNING,
                                  [TMS_PIN_LINK] = INK_DIM};
    const tms_pin *const pin = &type->pins[index];
    text_draw(pen_for(self, FACE_TINY, inks[pin->role], ALIGN_RIGHT), label_of(lane), pin->name);
    draw_trace(self, index, pin->active_low, box_inset(lane, 0, floorf(lane.height / 5)),
               inks[pin->role]);
}

void draw_waves(screen *self, const player *user, box area) {
    const tms_type *const type = tms_chip_type(user->source->board, user->chip);
    const lane_list lanes = choose_lanes(user, area.height);
    const float share = (area.height - lanes.fixed_height) / (float)lanes.count;
    canvas_fill(&self->picture, area, INK_WELL);
    const box ruler = box_cut_top(&area, ruler_height);
    box_cut_bottom(&area, 6);
    box_cut_left(&area, label_width);
    self->waves_area = area;
    const box bytes = box_cut_top(&area, bytes_height);
    box boxes[LANES_MAX];
    size_t pointed = TMS_NONE;
    for (size_t i = 0; i < lanes.count; i++) {
        const bool is_input = type->pins[lanes.pins[i]].role == TMS_PIN_INPUT;
        boxes[i] = box_cut_top(&area, share + (is_input ? input_extra : 0));
        pointed = box_holds(boxes[i], self->mouse_x, self->mouse_y) ? i : pointed;
    }
    take_sweep(self, user, pointed != TMS_NONE ? lanes.pins[pointed] : TMS_NONE);

    draw_graticule(self, ruler);
    text_draw(pen_for(self, FACE_TINY, INK_BYTES, ALIGN_RIGHT), label_of(bytes), "data");
    draw_bytes(self, box_inset(bytes, 0, 3));
    for (size_t i = 0; i < lanes.count; i++) {
        draw_lane(self, type, lanes.pins[i], boxes[i]);
    }
    draw_marker(self, user->cursor_ps, INK_TEXT);
    for (size_t i = 0; i < user->source->notice_count; i++) {
        const notice *const mark = &user->source->notices[i];
        draw_marker(self, mark->time_ps, severity_ink(mark->severity));
    }
    if (pointed != TMS_NONE) {
        draw_pulse(self, &type->pins[lanes.pins[pointed]], boxes[pointed]);
    }
}
