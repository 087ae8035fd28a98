/* The window's frame rate on SDL's software renderer, by CPU time: tmsim-view-bench INPUT [options
 * of `tmsim view`]. It plays the input at 60 frames a second in each view, then seeks at random.
 * With no display it draws into SDL's dummy driver. */
#include <stdlib.h>
#include <time.h>

#include "tests/support/check.h"
#include "viewer/window.h"

enum { FRAMES = 300 };

static int by_value(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static bool measure(window *frame, player *user, const char *name, tms_error *error) {
    double took_ms[FRAMES];
    double total_ms = 0;
    uint64_t seed = 1;
    for (size_t i = 0; i < FRAMES; i++) {
        const clock_t start = clock();
        if (user->is_playing) {
            player_tick(user, 1.0 / 60);
        } else {
            player_seek(user, (double)random_in(&seed, 0, user->source->end_ps));
        }
        if (!window_draw(frame, user, error)) {
            return false;
        }
        took_ms[i] = (double)(clock() - start) * 1000 / CLOCKS_PER_SEC;
        total_ms += took_ms[i];
    }
    qsort(took_ms, FRAMES, sizeof took_ms[0], by_value);
    printf("%-8s %7.2f %7.2f %9.0f %9.1f\n", name, total_ms / FRAMES, took_ms[FRAMES * 99 / 100],
           1000 * FRAMES / total_ms, 1000 * FRAMES / total_ms / 60);
    return true;
}

static bool measure_all(window *frame, player *user, tms_error *error) {
    printf("%zu chips, %s of input, video driver %s\n", tms_chip_count(user->source->board),
           tms_time_text(user->source->end_ps).text, SDL_GetCurrentVideoDriver());
    printf("%-8s %7s %7s %9s %9s\n", "", "mean ms", "99% ms", "frames/s", "x 60 Hz");
    player_act(user, (action){DO_PLAY, 1});
    for (int32_t view = 0; view < VIEW_COUNT; view++) {
        player_act(user, (action){DO_VIEW, view});
        if (!measure(frame, user, view_name((view_kind)view), error)) {
            return false;
        }
    }
    player_act(user, (action){DO_VIEW, VIEW_EYE});
    player_act(user, (action){DO_PLAY, 1});
    return measure(frame, user, "Seeking", error);
}

int main(int argc, char **argv) {
    if (getenv("DISPLAY") == NULL && getenv("WAYLAND_DISPLAY") == NULL) {
        setenv("SDL_VIDEODRIVER", "dummy", 0);
    }
    SDL_SetHint(SDL_HINT_RENDER_DRIVER, "software");
    SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    SDL_SetHint(SDL_HINT_RENDER_VSYNC, "0");
    options settings;
    tms_error error = {"usage: tmsim-view-bench INPUT [options of 'tmsim view']"};
    player user = {0};
    window frame = {0};
    const bool is_done = options_read(&settings, argc, argv, &error) && !settings.wants_help &&
                         window_connect(&error) && player_open(&user, &settings, &error) &&
                         window_open(&frame, &settings, &error) &&
                         measure_all(&frame, &user, &error);
    if (!is_done) {
        fprintf(stderr, "%s\n", error.message);
    }
    window_close(&frame);
    player_close(&user);
    options_free(&settings);
    SDL_Quit();
    return is_done ? 0 : 2;
}
