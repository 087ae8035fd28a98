/* `tmsim render`: a PNG or a GIF, without a display. */
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "viewer/animation.h"
#include "viewer/commands.h"

static bool has_extension(const char *path, const char *extension) {
    const char *const dot = strrchr(path, '.');
    return dot != NULL && tms_same_name(dot, extension);
}

/* A pipe or a device has the name that it has, and gets a PNG. */
static bool is_stream(const char *path) {
    struct stat facts;
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0 ||
           (stat(path, &facts) == 0 && !S_ISREG(facts.st_mode));
}

static tms_status check_request(const options *settings, tms_error *error) {
    const char *const path = settings->output;
    if (path == NULL) {
        return tms_fail(error, TMS_ERR_ARGUMENT, "say where to write: -o out.png or -o out.gif");
    }
    const bool is_gif = has_extension(path, ".gif");
    if (!is_gif && !has_extension(path, ".png") && !is_stream(path)) {
        return tms_fail(error, TMS_ERR_ARGUMENT, "-o: '%s' must end in .png or .gif", path);
    }
    if (strcmp(path, "-") == 0 && request_prints(&settings->request)) {
        return tms_fail(error, TMS_ERR_ARGUMENT,
                        "-o - and --json or --log cannot both write to standard output");
    }
    if (settings->is_sheet && (is_gif || settings->is_window)) {
        return tms_fail(error, TMS_ERR_ARGUMENT, "--sheet makes one .png, without --window");
    }
    if (!is_gif && (settings->duration_ps > 0 || settings->frames_per_s > 0)) {
        return tms_fail(error, TMS_ERR_ARGUMENT, "--duration and --fps are for a .gif");
    }
    if (settings->is_window && settings->width > 0 &&
        (settings->width < SCREEN_WIDTH_MIN || settings->height < SCREEN_HEIGHT_MIN)) {
        return tms_fail(error, TMS_ERR_ARGUMENT, "--window needs a --size of at least %dx%d",
                        SCREEN_WIDTH_MIN, SCREEN_HEIGHT_MIN);
    }
    return TMS_OK;
}

static bool write_png(const canvas *picture, FILE *file, tms_error *error) {
    const size_t count = (size_t)picture->width * (size_t)picture->height;
    uint8_t *const rgb = malloc(3 * count);
    if (rgb == NULL) {
        return out_of_memory(error);
    }
    for (size_t i = 0; i < 3 * count; i++) {
        rgb[i] = (uint8_t)(picture->pixels[i / 3] >> (16 - 8 * (i % 3)));
    }
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)picture->width,
                       .height = (png_uint_32)picture->height,
                       .format = PNG_FORMAT_RGB};
    const bool is_written = png_image_write_to_stdio(&image, file, 0, rgb, 0, NULL) != 0;
    free(rgb);
    /* Committing the file gives a better account of a failed write than libpng does. */
    if (!is_written && !ferror(file)) {
        tms_fail(error, TMS_ERR_IO, "cannot make the PNG: %s", image.message);
        return false;
    }
    return true;
}

static bool draw_into(FILE *file, screen *display, player *user, tms_error *error) {
    const bool is_gif = has_extension(user->settings->output, ".gif");
    if (!picture_prepare(display, user, is_gif, error)) {
        return false;
    }
    if (is_gif) {
        storyboard plan;
        return animation_plan(user, &plan, error) &&
               animation_write(display, user, &plan, file, error);
    }
    picture_draw(display, user);
    return write_png(&display->picture, file, error);
}

/* A dark picture should come with its reason. */
static void mention_notices(const run *source) {
    const tms_terminal terminal = tms_terminal_of(stderr);
    for (size_t i = 0; i < source->notice_count; i++) {
        const notice *const one = &source->notices[i];
        if (one->severity != TMS_NOTE) {
            tms_terminal_print(&terminal, tms_severity_style(one->severity), "%s[%s]",
                               tms_severity_name(one->severity), one->title);
            fprintf(stderr, ": %.*s\n", (int)strcspn(one->text, "\n"), one->text);
        }
    }
}

static bool save(player *user, tms_error *error) {
    tms_session *const session = user->source->session;
    tms_output *const output = tms_session_output(session, user->settings->output);
    if (output == NULL) {
        tms_fail(error, TMS_ERR_IO, "%s", tms_session_error(session));
        return false;
    }
    screen *const display = screen_new();
    const bool is_drawn = display != NULL ? draw_into(tms_output_file(output), display, user, error)
                                          : out_of_memory(error);
    screen_free(display);
    if (!is_drawn) {
        tms_output_discard(output);
        return false;
    }
    return tms_output_commit(output, error) == TMS_OK;
}

int command_render(const options *settings, tms_error *error) {
    int status = 2;
    player user = {0};
    if (check_request(settings, error) == TMS_OK && player_open(&user, settings, error) &&
        save(&user, error)) {
        mention_notices(user.source);
        status = user.source->status;
    }
    player_close(&user);
    return status;
}
