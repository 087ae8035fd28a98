/* `tmsim view`: the event loop. It draws only when something has changed. */
#include <math.h>
#include <string.h>
#include <sys/stat.h>

#include "viewer/commands.h"
#include "viewer/keys.h"
#include "viewer/mouse.h"
#include "viewer/window.h"

enum { FRAME_MS = 16, FILE_CHECK_MS = 250 };

typedef struct {
    window frame;
    player user;
    grip held;
    bool is_stale;
    bool is_closed;
    uint64_t stamp;
    uint64_t checked_ms;
    uint64_t drawn_ms;
} app;

static uint64_t file_stamp(const char *path) {
    struct stat facts;
    if (stat(path, &facts) != 0 || !S_ISREG(facts.st_mode)) {
        return 0;
    }
    return ((uint64_t)facts.st_mtim.tv_sec * 1000000000 + (uint64_t)facts.st_mtim.tv_nsec) * 31 +
           (uint64_t)facts.st_size + (uint64_t)facts.st_ino;
}

/* Changes when any file that the run read is saved. */
static uint64_t inputs_stamp(const run *source) {
    size_t count = 0;
    const char *const *const paths = tms_session_inputs(source->session, &count);
    uint64_t stamp = 0;
    for (size_t i = 0; i < count; i++) {
        stamp += file_stamp(paths[i]);
    }
    return stamp;
}

static void reload(app *self) {
    struct stat facts;
    const char *const path = self->user.settings->request.path;
    if (strcmp(path, "-") == 0 || (stat(path, &facts) == 0 && S_ISFIFO(facts.st_mode))) {
        tms_fail(&self->user.failure, TMS_ERR_IO,
                 "the input is a pipe, which can be read only once");
    } else {
        player_act(&self->user, (action){DO_RELOAD, 1});
    }
    self->is_stale = true;
}

static void check_files(app *self, uint64_t now_ms) {
    if (now_ms - self->checked_ms >= FILE_CHECK_MS) {
        const uint64_t stamp = inputs_stamp(self->user.source);
        self->checked_ms = now_ms;
        if (stamp != self->stamp) {
            self->stamp = stamp;
            reload(self);
        }
    }
}

static void on_key(app *self, SDL_Keysym key) {
    const action meaning = key_action(key.sym, (key.mod & KMOD_SHIFT) != 0);
    if (key.sym == SDLK_ESCAPE && self->user.shows_help) {
        self->user.shows_help = false;
    } else if (key.sym == SDLK_ESCAPE || key.sym == SDLK_q) {
        self->is_closed = true;
    } else if (meaning.what == DO_RELOAD) {
        reload(self);
    } else if ((key.mod & (KMOD_ALT | KMOD_GUI)) == 0) {
        player_act(&self->user, meaning);
    }
}

static void on_event(app *self, const SDL_Event *event) {
    screen *const display = self->frame.display;
    const float unit = self->frame.unit;
    switch (event->type) {
    case SDL_QUIT:
        self->is_closed = true;
        break;
    case SDL_KEYDOWN:
        on_key(self, event->key.keysym);
        break;
    case SDL_MOUSEMOTION:
        mouse_move(display, &self->user, self->held, (float)event->motion.x / unit,
                   (float)event->motion.y / unit);
        break;
    case SDL_MOUSEBUTTONDOWN:
        mouse_move(display, &self->user, GRIP_NONE, (float)event->button.x / unit,
                   (float)event->button.y / unit);
        self->held = mouse_press(display, &self->user);
        break;
    case SDL_MOUSEBUTTONUP:
        self->held = GRIP_NONE;
        break;
    case SDL_MOUSEWHEEL:
        mouse_wheel(display, &self->user, event->wheel.y);
        break;
    case SDL_WINDOWEVENT:
        if (event->window.event == SDL_WINDOWEVENT_LEAVE && self->held == GRIP_NONE) {
            display->mouse_x = -1;
        }
        break;
    default:
        return;
    }
    self->is_stale = true;
}

static void wait_for_events(app *self) {
    const uint64_t since_ms = SDL_GetTicks64() - self->drawn_ms;
    const int frame_ms = since_ms < FRAME_MS ? (int)(FRAME_MS - since_ms) : 0;
    SDL_Event event;
    int has_event = SDL_WaitEventTimeout(&event, self->user.is_playing ? frame_ms : FILE_CHECK_MS);
    for (; has_event != 0; has_event = SDL_PollEvent(&event)) {
        on_event(self, &event);
    }
}

static bool loop(app *self, tms_error *error) {
    uint64_t ticked = SDL_GetPerformanceCounter();
    while (!self->is_closed) {
        const bool was_playing = self->user.is_playing;
        if (self->is_stale || was_playing) {
            self->is_stale = false;
            self->drawn_ms = SDL_GetTicks64();
            if (!window_draw(&self->frame, &self->user, error)) {
                return false;
            }
        }
        wait_for_events(self);
        check_files(self, SDL_GetTicks64());
        const uint64_t now = SDL_GetPerformanceCounter();
        if (was_playing) {
            const double seconds = (double)(now - ticked) / (double)SDL_GetPerformanceFrequency();
            player_tick(&self->user, fmin(seconds, 0.5));
            self->is_stale = true;
        }
        ticked = now;
    }
    return true;
}

int command_view(const options *settings, tms_error *error) {
    app self = {.is_stale = true};
    int status = 2;
    if (window_connect(error) && player_open(&self.user, settings, error) &&
        window_open(&self.frame, settings, error)) {
        self.stamp = inputs_stamp(self.user.source);
        /* A run too short to watch opens on its result. */
        if (settings->at_ps == TMS_NEVER &&
            (double)self.user.source->end_ps / self.user.speed >= (double)TMS_MS(500)) {
            player_act(&self.user, (action){DO_PLAY, 1});
        }
        status = loop(&self, error) ? self.user.source->status : 2;
    }
    window_close(&self.frame);
    player_close(&self.user);
    SDL_Quit();
    return status;
}
