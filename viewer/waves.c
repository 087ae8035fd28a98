/* The strip of waveforms around the cursor. */
#include <math.h>

#include "viewer/parts.h"

enum { OUTPUT_LANES_MAX = 16, LANES_MAX = 32 };

static const float ruler_height = 24;
static const float bytes_height = 22;
static const float lane_height_min = 11;
static const float lane_height_max = 20;

typedef struct {
    size_t pins[LANES_MAX];
    size_t count;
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
    add_lanes(&lanes, type, TMS_PIN_LINK, 0, LANES_MAX);
    add_lanes(&lanes, type, TMS_PIN_ROW, 0, LANES_MAX);
    const float room = (height - ruler_height - bytes_height - 6) / lane_height_min;
    const float most = fminf(type->columns, (float)(OUTPUT_LANES_MAX - type->rows));
    const size_t count = (size_t)fmaxf(fminf(room - (float)lanes.count, most), 1);
    const size_t page = user->column / count * count;
    add_lanes(&lanes, type, TMS_PIN_COLUMN,
              page + count <= type->columns ? page : type->columns - count, count);
    return lanes;
}

float waves_height(const player *user, float room) {
    const float count = (float)choose_lanes(user, room).count;
    const float fixed = ruler_height + bytes_height + 6;
    const float lane = floorf((room * 0.85F - fixed) / count);
    return fixed + count * fminf(fmaxf(lane, lane_height_min), lane_height_max);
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

static void take_sweep(screen *self, const player *user) {
    sweep *const waves = &self->waves;
    const int32_t columns = canvas_pixels(&self->picture, self->waves_area.width);
    waves->chip = user->chip;
    waves->span_ps = user->span_ps;
    waves->cursor_ps = user->cursor_ps;
    waves->from_ps = user->cursor_ps > user->span_ps / 2 ? user->cursor_ps - user->span_ps / 2 : 0;
    waves->columns = columns < SWEEP_COLUMNS_MAX ? columns : SWEEP_COLUMNS_MAX;
    sweep_take(waves, user->source);
}

void draw_waves(screen *self, const player *user, box area) {
    static const colour inks[] = {[TMS_PIN_INPUT] = INK_GOOD,
                                  [TMS_PIN_ROW] = INK_ACCENT,
                                  [TMS_PIN_COLUMN] = INK_WARNING,
                                  [TMS_PIN_LINK] = INK_DIM};
    const tms_type *const type = tms_chip_type(user->source->board, user->chip);
    const lane_list lanes = choose_lanes(user, area.height);
    canvas_fill(&self->picture, area, INK_WELL);
    const box ruler = box_cut_top(&area, ruler_height);
    box_cut_bottom(&area, 6);
    box labels = box_cut_left(&area, 62);
    labels.width -= 10;
    self->waves_area = area;
    take_sweep(self, user);
    draw_graticule(self, ruler);

    text_draw(pen_for(self, FACE_TINY, INK_BYTES, ALIGN_RIGHT), box_cut_top(&labels, bytes_height),
              "data");
    draw_bytes(self, box_inset(box_cut_top(&area, bytes_height), 0, 3));
    const float height = area.height / (float)lanes.count;
    for (size_t i = 0; i < lanes.count; i++) {
        const tms_pin *const pin = &type->pins[lanes.pins[i]];
        text_draw(pen_for(self, FACE_TINY, inks[pin->role], ALIGN_RIGHT),
                  box_cut_top(&labels, height), pin->name);
        draw_trace(self, lanes.pins[i], pin->active_low,
                   box_inset(box_cut_top(&area, height), 0, floorf(height / 5)), inks[pin->role]);
    }
    draw_marker(self, user->cursor_ps, INK_TEXT);
    for (size_t i = 0; i < user->source->notice_count; i++) {
        const notice *const mark = &user->source->notices[i];
        draw_marker(self, mark->time_ps, severity_ink(mark->severity));
    }
}
