#include "viewer/screen.h"

#include <math.h>
#include <stdlib.h>

#include "viewer/parts.h"

static const float fitted_pitch_max = 64;
static const float zoomed_pitch_max = 120;

screen *screen_new(void) {
    screen *const self = calloc(1, sizeof *self);
    if (self != NULL) {
        self->mouse_x = -1;
        self->revealed_notice = TMS_NONE;
    }
    return self;
}

void screen_free(screen *self) {
    if (self != NULL) {
        canvas_free(&self->picture);
        fonts_close(self->fonts);
        sprites_free(&self->sprites);
        free(self);
    }
}

bool screen_resize(screen *self, int32_t width, int32_t height, float scale, tms_error *error) {
    if (self->fonts == NULL || scale != self->picture.scale) {
        fonts_close(self->fonts);
        self->fonts = fonts_open(scale, error);
    }
    return self->fonts != NULL &&
           (canvas_resize(&self->picture, width, height, scale) || out_of_memory(error));
}

projection screen_projection(const screen *self, player *user) {
    const box extent = user->source->extent;
    const box area = box_inset(self->panel_area, 0, 14);
    const float scale = self->picture.scale;
    const float fitted = panel_fit(user->source, area, scale, fitted_pitch_max).pitch;
    user->zoom = fminf(user->zoom, zoomed_pitch_max / fitted);
    user->pan_x = fminf(fmaxf(user->pan_x, -extent.width / 2), extent.width / 2);
    user->pan_y = fminf(fmaxf(user->pan_y, -extent.height / 2), extent.height / 2);
    const box zoomed =
        box_inset(area, area.width * (1 - user->zoom) / 2, area.height * (1 - user->zoom) / 2);
    projection view = panel_fit(user->source, zoomed, scale, fitted_pitch_max * user->zoom);
    view.left -= user->pan_x * view.pitch;
    view.top -= user->pan_y * view.pitch;
    return view;
}

static void draw_corners(canvas *picture, box area, colour ink) {
    const float arm = fminf(10, fminf(area.width, area.height) / 3);
    for (uint32_t corner = 0; corner < 4; corner++) {
        const float right = (float)(corner % 2);
        const float low = corner < 2 ? 0 : 1;
        canvas_fill(
            picture,
            (box){area.x + right * (area.width - arm), area.y + low * (area.height - 1), arm, 1},
            ink);
        canvas_fill(
            picture,
            (box){area.x + right * (area.width - 1), area.y + low * (area.height - arm), 1, arm},
            ink);
    }
}

static void draw_caption(screen *self, const player *user) {
    const shutter *const camera = &user->camera;
    const tms_chip_state *const state = &self->state;
    const tms_type *const type = tms_chip_type(user->source->board, user->chip);
    box area = self->panel_area;
    box line = box_cut_top(&area, 28);
    if (user->zoom > 1) {
        canvas_tint(&self->picture, line, INK_WELL, 215);
    }
    line = box_inset(line, 14, 0);
    const pen dim = pen_for(self, FACE_SMALL, INK_DIM, ALIGN_LEFT);
    const tms_words slot = tms_time_text(state->slot_end_ps - state->slot_start_ps);
    if (camera->view == VIEW_EYE) {
        text_draw(dim, line, "Light over whole scan frames");
    } else if (camera->view == VIEW_CAMERA) {
        text_print(dim, line, "Exposure %s (1/%.0f s), readout %s",
                   tms_time_text(camera->exposure_ps).text, 1e12 / (double)camera->exposure_ps,
                   tms_time_text(camera->readout_ps).text);
    } else if (type->rows == 1) {
        text_print(dim, line, "One PWM period of %s", slot.text);
    } else {
        const pen bold = pen_for(self, FACE_BOLD, INK_ACCENT, ALIGN_LEFT);
        box_cut_left(&line, text_draw(bold, line, row_name(type, state->row)) + 8);
        text_print(dim, line, "one slot of %s", slot.text);
    }
    const pen right = pen_for(self, FACE_SMALL, INK_DIM, ALIGN_RIGHT);
    if (camera->gain != 1) {
        box_cut_right(&line, text_print(right, line, "gain ×%g", camera->gain) + 16);
    }
    if (user->zoom > 1) {
        text_print(right, line, "zoom ×%.1f", user->zoom);
    }
}

static void draw_panel(screen *self, player *user, const lamp_look *looks) {
    canvas *const picture = &self->picture;
    const pixel_box outer = canvas_clip(picture, self->panel_area);
    self->view = screen_projection(self, user);
    canvas_fill(picture, self->panel_area, INK_WELL);
    panel_draw(picture, &self->sprites, user->source, looks, self->view);
    const box chip = panel_chip_box(user->source, self->view, user->chip);
    if (tms_chip_count(user->source->board) > 1 && chip.width > 0) {
        draw_corners(picture, box_inset(chip, -2, -2), INK_ACCENT);
    }
    draw_caption(self, user);
    picture->clip = outer;
}

static void draw_failure(screen *self, const char *message) {
    box card = box_inset(self->panel_area, 6, 6);
    pen body = pen_for(self, FACE_MONO, INK_TEXT, ALIGN_LEFT);
    body.target = NULL;
    card.height = text_wrap(body, box_inset(card, 14, 0), message) + 42;
    body.target = &self->picture;
    draw_card(self, card, INK_ERROR);
    box inner = box_inset(card, 14, 9);
    text_draw(pen_for(self, FACE_BOLD, INK_ERROR, ALIGN_LEFT), box_cut_top(&inner, 22),
              "Could not reload. This is the last good run.");
    text_wrap(body, inner, message);
}

void screen_draw(screen *self, player *user) {
    box area = canvas_box(&self->picture);
    self->button_count = 0;
    const box header = box_cut_top(&area, 46);
    const box key_line = box_cut_bottom(&area, 30);
    const box sidebar = box_cut_right(&area, roundf(fminf(fmaxf(area.width * 0.26F, 276), 400)));
    const box waves = box_cut_bottom(&area, waves_height(user, area.height * 0.45F));
    const box transport = box_cut_bottom(&area, 46);
    self->panel_area = area;

    /* In this order the board is moved the least. */
    self->state = run_state_at(user->source, user->chip, user->cursor_ps);
    draw_sidebar(self, user, sidebar);
    draw_panel(self, user,
               light_measure(user->meter, &user->camera, user->cursor_ps,
                             user->is_playing ? user->speed : 0));
    draw_waves(self, user, waves);
    draw_header(self, user, header);
    draw_transport(self, user, transport);
    draw_key_line(self, key_line);
    if (user->failure.message[0] != '\0') {
        draw_failure(self, user->failure.message);
    }
    if (user->shows_help) {
        draw_key_list(self, canvas_box(&self->picture));
    } else {
        draw_tooltip(self, user);
    }
}
