#include "viewer/picture.h"

#include <math.h>

#include "viewer/parts.h"

static const float label_height = 28;

typedef struct {
    uint32_t count;
    uint32_t across;
    uint32_t down;
} sheet_shape;

/* The arrangement of one frame's slots that is nearest to 3:2. */
static sheet_shape shape_sheet(const player *user) {
    const box bounds = panel_bounds(user->source);
    const uint32_t count = run_state_at(user->source, user->chip, user->cursor_ps).rows;
    sheet_shape best = {count, 1, count};
    float best_miss = INFINITY;
    for (uint32_t across = 1; across <= count; across++) {
        const uint32_t down = (count + across - 1) / across;
        const float aspect = (float)across * bounds.width / ((float)down * bounds.height);
        const float miss = fabsf(logf(aspect / 1.5F)) + 0.5F * (float)(across * down - count);
        if (miss < best_miss) {
            best = (sheet_shape){count, across, down};
            best_miss = miss;
        }
    }
    return best;
}

/* An animation is smaller, to keep its file small. */
static box natural_size(const player *user, bool is_animated) {
    const options *const settings = user->settings;
    if (settings->width > 0) {
        return (box){0, 0, (float)settings->width, (float)settings->height};
    }
    if (settings->is_window) {
        return (box){0, 0, SCREEN_WIDTH, SCREEN_HEIGHT};
    }
    const box bounds = panel_bounds(user->source);
    const sheet_shape sheet = settings->is_sheet ? shape_sheet(user) : (sheet_shape){1, 1, 1};
    const float across = (float)sheet.across;
    const float down = (float)sheet.down;
    const float fitting = fminf(1200 / (across * bounds.width), 900 / (down * bounds.height));
    const float limit = 4000 / fmaxf(across * bounds.width, down * bounds.height);
    const float pitch =
        fminf(fmaxf(floorf(fminf(fitting, 40) * (is_animated ? 0.6F : 1)), 2), limit);
    const float width = ceilf(bounds.width * pitch);
    const float height = ceilf(bounds.height * pitch);
    return settings->is_sheet
               ? (box){0, 0, across * fmaxf(width, 200), down * (height + label_height)}
               : (box){0, 0, width, height};
}

bool picture_prepare(screen *display, player *user, bool is_animated, tms_error *error) {
    const options *const settings = user->settings;
    const box size = natural_size(user, is_animated);
    const float scale = settings->scale > 0 ? settings->scale : 1;
    const int32_t width = (int32_t)lroundf(size.width * scale);
    const int32_t height = (int32_t)lroundf(size.height * scale);
    if (width > PICTURE_SIDE_MAX || height > PICTURE_SIDE_MAX) {
        tms_fail(error, TMS_ERR_LIMIT,
                 "the picture would be %d x %d pixels, and a side may have %d. Lower --size or "
                 "--scale.",
                 width, height, PICTURE_SIDE_MAX);
        return false;
    }
    if (settings->is_window || settings->is_sheet) {
        return screen_resize(display, width, height, scale, error);
    }
    /* The LEDs alone need no font. */
    return canvas_resize(&display->picture, width, height, scale) || out_of_memory(error);
}

static void draw_leds(screen *display, player *user, box area) {
    canvas *const picture = &display->picture;
    const pixel_box outer = canvas_clip(picture, area);
    const lamp_look *const looks = light_measure(user->meter, &user->camera, user->cursor_ps,
                                                 user->is_playing ? user->speed : 0);
    canvas_fill(picture, area, INK_WELL);
    panel_draw(picture, &display->sprites, user->source, looks,
               panel_fit(user->source, area, picture->scale, 400 / picture->scale));
    picture->clip = outer;
}

void picture_rewind_to_frame(player *user) {
    const tms_chip_state state = run_state_at(user->source, user->chip, user->cursor_ps);
    user->cursor_ps = state.slot_start_ps;
    for (uint32_t row = state.row; row > 0; row--) {
        player_act(user, (action){DO_SLOT, -1});
    }
}

static void draw_sheet(screen *display, player *user) {
    const tms_type *const type = tms_chip_type(user->source->board, user->chip);
    const sheet_shape sheet = shape_sheet(user);
    const box whole = canvas_box(&display->picture);
    const float width = whole.width / (float)sheet.across;
    const float height = whole.height / (float)sheet.down;
    const tms_ps cursor_ps = user->cursor_ps;
    canvas_fill(&display->picture, whole, INK_GROUND);
    user->camera.view = VIEW_SLOT;
    picture_rewind_to_frame(user);
    for (uint32_t i = 0; i < sheet.count; i++) {
        const uint32_t line = i / sheet.across;
        box cell = {(float)(i % sheet.across) * width, (float)line * height, width, height};
        const box label = box_inset(box_cut_top(&cell, label_height), 12, 0);
        const uint32_t row = run_state_at(user->source, user->chip, user->cursor_ps).row;
        text_draw(pen_for(display, FACE_BOLD, INK_ACCENT, ALIGN_LEFT), label,
                  type->rows > 1 ? row_name(type, row) : "PWM period");
        text_print(pen_for(display, FACE_MONO, INK_DIM, ALIGN_RIGHT), label, "%.4f ms",
                   (double)user->cursor_ps / 1e9);
        draw_leds(display, user, cell);
        if (i % sheet.across > 0) {
            canvas_fill(&display->picture, box_cut_left(&cell, 1), INK_LINE);
        }
        player_act(user, (action){DO_SLOT, 1});
    }
    user->cursor_ps = cursor_ps;
}

void picture_draw(screen *display, player *user) {
    if (user->settings->is_window) {
        screen_draw(display, user);
    } else if (user->settings->is_sheet) {
        draw_sheet(display, user);
    } else {
        draw_leds(display, user, canvas_box(&display->picture));
    }
}
