#include "viewer/animation.h"

#include <cgif.h>
#include <math.h>
#include <stdlib.h>

#include "viewer/palette.h"

enum { FRAMES_MAX = 3000, PALETTE_SAMPLES = 32 };

/* Real time, unless that would be over before it was seen or go on for too long. */
static double watchable_speed(double duration_s) {
    return duration_s < 0.5 ? duration_s / 2 : duration_s > 20 ? duration_s / 20 : 1;
}

/* One frame of the GIF for each slot: by default, those of one scan frame. */
static double plan_slots(player *user, storyboard *plan) {
    const options *const settings = user->settings;
    if (settings->duration_ps == 0) {
        picture_rewind_to_frame(user);
    }
    const tms_chip_state state = run_state_at(user->source, user->chip, user->cursor_ps);
    plan->step_ps = (double)state.frame_ps / state.rows;
    plan->start_ps = state.slot_start_ps + (tms_ps)(plan->step_ps / 2);
    return settings->duration_ps > 0 ? (double)settings->duration_ps / plan->step_ps : state.rows;
}

static double plan_time(const player *user, storyboard *plan) {
    const options *const settings = user->settings;
    const tms_ps end_ps =
        user->source->end_ps > 0 ? user->source->end_ps : user->source->settled_ps;
    plan->start_ps = settings->at_ps != TMS_NEVER ? settings->at_ps : 0;
    const tms_ps rest_ps = end_ps > plan->start_ps ? end_ps - plan->start_ps : 1;
    const double duration_ps =
        (double)(settings->duration_ps > 0 ? settings->duration_ps : rest_ps);
    const double speed =
        settings->speed > 0 ? settings->speed : watchable_speed(duration_ps / 1e12);
    plan->step_ps = speed * plan->delay_cs * 1e10;
    return duration_ps / plan->step_ps;
}

bool animation_plan(player *user, storyboard *plan, tms_error *error) {
    const options *const settings = user->settings;
    const bool is_by_slot = user->camera.view == VIEW_SLOT && settings->speed == 0;
    const double usual_rate = is_by_slot ? 4 : 25;
    plan->delay_cs =
        (uint16_t)lround(100 / (settings->frames_per_s > 0 ? settings->frames_per_s : usual_rate));
    const double frames =
        fmax(ceil((is_by_slot ? plan_slots(user, plan) : plan_time(user, plan)) - 0.01), 1);
    if (frames > FRAMES_MAX) {
        tms_fail(error, TMS_ERR_LIMIT,
                 "that would be %.0f frames, and a GIF may have %d. Give a shorter --duration or a "
                 "higher --speed.",
                 frames, FRAMES_MAX);
        return false;
    }
    plan->frame_count = (uint32_t)frames;
    user->speed = plan->step_ps / (plan->delay_cs * 1e10);
    return true;
}

/* Each frame shows the end of its stretch of time; the last, if the input ends with it, shows the
 * result. Slots are shown from their middles. */
static void draw_frame(screen *display, player *user, const storyboard *plan, uint32_t frame) {
    const bool is_slot = user->camera.view == VIEW_SLOT;
    player_seek(user, (double)plan->start_ps + plan->step_ps * (frame + (is_slot ? 0 : 1)));
    if (!is_slot && user->settings->duration_ps == 0 && frame + 1 == plan->frame_count &&
        user->cursor_ps < user->source->settled_ps) {
        user->cursor_ps = user->source->settled_ps;
    }
    user->is_playing = true;
    picture_draw(display, user);
}

/* A failed write shows when the file is committed. */
static int write_bytes(void *file, const uint8_t *bytes, const size_t count) {
    fwrite(bytes, 1, count, file);
    return 0;
}

static bool encode(screen *display, player *user, const storyboard *plan, FILE *file, palette *inks,
                   uint8_t *indices) {
    const uint32_t samples =
        plan->frame_count < PALETTE_SAMPLES ? plan->frame_count : PALETTE_SAMPLES;
    for (uint32_t i = 1; i <= samples; i++) {
        draw_frame(display, user, plan, i * plan->frame_count / samples - 1);
        palette_learn(inks, &display->picture);
    }
    uint8_t rgb[3 * PALETTE_SIZE_MAX];
    CGIF_Config config = {.pGlobalPalette = rgb,
                          .attrFlags = CGIF_ATTR_IS_ANIMATED,
                          .width = (uint16_t)display->picture.width,
                          .height = (uint16_t)display->picture.height,
                          .numGlobalPaletteEntries = palette_choose(inks, rgb),
                          .pWriteFn = write_bytes,
                          .pContext = file};
    CGIF *const gif = cgif_newgif(&config);
    if (gif == NULL) {
        return false;
    }
    bool is_whole = true;
    for (uint32_t frame = 0; frame < plan->frame_count && is_whole; frame++) {
        draw_frame(display, user, plan, frame);
        palette_map(inks, &display->picture, indices);
        CGIF_FrameConfig image = {.pImageData = indices,
                                  .genFlags = CGIF_FRAME_GEN_USE_TRANSPARENCY |
                                              CGIF_FRAME_GEN_USE_DIFF_WINDOW,
                                  .delay = plan->delay_cs};
        is_whole = cgif_addframe(gif, &image) == CGIF_OK;
    }
    return cgif_close(gif) == CGIF_OK && is_whole;
}

bool animation_write(screen *display, player *user, const storyboard *plan, FILE *file,
                     tms_error *error) {
    palette *const inks = palette_new();
    uint8_t *const indices =
        malloc((size_t)display->picture.width * (size_t)display->picture.height);
    const bool is_written =
        inks != NULL && indices != NULL && encode(display, user, plan, file, inks, indices);
    free(indices);
    palette_free(inks);
    return is_written || out_of_memory(error);
}
