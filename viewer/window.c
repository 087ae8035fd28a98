#include "viewer/window.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool sdl_failed(const char *what, tms_error *error) {
    tms_fail(error, TMS_ERR_IO, "cannot %s: %s", what, SDL_GetError());
    return false;
}

static bool is_set(const char *variable) {
    const char *const value = getenv(variable);
    return value != NULL && value[0] != '\0';
}

static bool start_video(void) {
    if (is_set("SDL_VIDEODRIVER")) {
        return SDL_Init(SDL_INIT_VIDEO) == 0;
    }
#ifndef __APPLE__
    if (!is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY")) {
        return false;
    }
    /* Left to choose, SDL falls back on drivers whose windows nobody can see. */
    SDL_SetHint(SDL_HINT_VIDEODRIVER, !is_set("WAYLAND_DISPLAY") ? "x11" : "wayland,x11");
#endif
    return SDL_Init(SDL_INIT_VIDEO) == 0;
}

bool window_connect(tms_error *error) {
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    /* Ctrl-C should work while a long capture loads. */
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    if (!start_video()) {
        tms_fail(error, TMS_ERR_IO,
                 "there is no display to open a window on. For a picture instead, use "
                 "'tmsim render INPUT -o out.png' (or out.gif).");
        return false;
    }
    return true;
}

/* X11 leaves scaling to the program; other systems give a window more pixels than its size. */
static float desktop_scale(void) {
    float dots_per_inch = 0;
    if (strcmp(SDL_GetCurrentVideoDriver(), "x11") != 0 ||
        SDL_GetDisplayDPI(0, &dots_per_inch, NULL, NULL) != 0) {
        return 1;
    }
    return fminf(fmaxf(floorf(dots_per_inch / 48 + 0.25F) / 2, 1), 4);
}

static int window_side(int32_t asked, int32_t usual, int desktop, float unit) {
    return (int)(asked > 0 ? (float)asked * unit
                           : fminf((float)usual * unit, (float)desktop * 0.92F));
}

bool window_open(window *self, const options *settings, tms_error *error) {
    *self = (window){.display = screen_new(),
                     .unit = settings->scale > 0 ? settings->scale : desktop_scale()};
    if (self->display == NULL) {
        return out_of_memory(error);
    }
    SDL_Rect desktop = {0, 0, PICTURE_SIDE_MAX, PICTURE_SIDE_MAX};
    SDL_GetDisplayUsableBounds(0, &desktop);
    char title[256];
    snprintf(title, sizeof title, "%s - tmsim", settings->request.path);
    tms_make_printable(title);
    self->frame =
        SDL_CreateWindow(title, SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                         window_side(settings->width, SCREEN_WIDTH, desktop.w, self->unit),
                         window_side(settings->height, SCREEN_HEIGHT, desktop.h, self->unit),
                         SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (self->frame == NULL) {
        return sdl_failed("open a window", error);
    }
    SDL_SetWindowMinimumSize(self->frame, (int)(SCREEN_WIDTH_MIN * self->unit),
                             (int)(SCREEN_HEIGHT_MIN * self->unit));
    self->renderer = SDL_CreateRenderer(self->frame, -1, SDL_RENDERER_PRESENTVSYNC);
    if (self->renderer == NULL) {
        self->renderer = SDL_CreateRenderer(self->frame, -1, SDL_RENDERER_SOFTWARE);
    }
    return self->renderer != NULL || sdl_failed("draw in the window", error);
}

void window_close(window *self) {
    screen_free(self->display);
    if (self->renderer != NULL) {
        SDL_DestroyRenderer(self->renderer);
    }
    if (self->frame != NULL) {
        SDL_DestroyWindow(self->frame);
    }
}

static bool follow_size(window *self, tms_error *error) {
    const canvas *const picture = &self->display->picture;
    int width = 0;
    int height = 0;
    int frame_width = 0;
    SDL_GetRendererOutputSize(self->renderer, &width, &height);
    SDL_GetWindowSize(self->frame, &frame_width, NULL);
    const float scale = roundf(self->unit * (float)width / (float)frame_width * 20) / 20;
    if (width == picture->width && height == picture->height && scale == picture->scale) {
        return true;
    }
    if (self->texture != NULL) {
        SDL_DestroyTexture(self->texture);
    }
    self->texture = SDL_CreateTexture(self->renderer, SDL_PIXELFORMAT_RGB888,
                                      SDL_TEXTUREACCESS_STREAMING, width, height);
    if (self->texture == NULL) {
        return sdl_failed("draw in the window", error);
    }
    return screen_resize(self->display, width, height, scale, error);
}

bool window_draw(window *self, player *user, tms_error *error) {
    if (!follow_size(self, error)) {
        return false;
    }
    const canvas *const picture = &self->display->picture;
    screen_draw(self->display, user);
    SDL_UpdateTexture(self->texture, NULL, picture->pixels, picture->width * (int)sizeof(colour));
    SDL_RenderCopy(self->renderer, self->texture, NULL, NULL);
    SDL_RenderPresent(self->renderer);
    return true;
}
