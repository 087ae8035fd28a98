#include "viewer/player.h"

#include <math.h>

#include "viewer/panel.h"

static double clamped(double value, double low, double high) {
    return fmin(fmax(value, low), high);
}

/* The neighbour of `value` in the series 1, 2, 5, 10, 20... */
static double next_round(double value, int32_t direction) {
    static const double series[] = {0.2, 0.5, 1, 2, 5, 10, 20};
    const size_t count = sizeof series / sizeof series[0];
    const double decade = pow(10, floor(log10(value)));
    for (size_t i = 0; i < count; i++) {
        const double step = series[direction > 0 ? i : count - 1 - i] * decade;
        if (direction > 0 ? step > value * 1.01 : step < value * 0.99) {
            return step;
        }
    }
    return value;
}

static tms_ps next_round_time(tms_ps time_ps, int32_t direction, tms_ps least_ps) {
    return (tms_ps)(clamped(next_round((double)time_ps, direction), (double)least_ps, 1e12) + 0.5);
}

static tms_chip_state state_now(const player *self) {
    return run_state_at(self->source, self->chip, self->cursor_ps);
}

/* The notice to open unasked: the first error, else the first warning, else none. */
static size_t first_of_worst(const run *source) {
    size_t chosen = TMS_NONE;
    tms_severity worst = TMS_NOTE;
    for (size_t i = 0; i < source->notice_count; i++) {
        if (source->notices[i].severity > worst) {
            worst = source->notices[i].severity;
            chosen = i;
        }
    }
    return chosen;
}

/* Replaces the run only if the new one is whole. */
static bool load(player *self, tms_error *error) {
    run *const source = run_load(&self->settings->request, error);
    if (source == NULL) {
        return false;
    }
    light_meter *const meter = light_meter_new(source);
    if (meter == NULL) {
        run_free(source);
        return out_of_memory(error);
    }
    const bool was_at_end = self->source == NULL || self->cursor_ps == self->source->settled_ps;
    player_close(self);
    self->source = source;
    self->meter = meter;
    if (was_at_end || self->cursor_ps > source->settled_ps) {
        self->cursor_ps = source->settled_ps;
    }
    self->chip = self->chip < tms_chip_count(source->board) ? self->chip : 0;
    self->notice = first_of_worst(source);
    self->failure.message[0] = '\0';
    return true;
}

bool player_open(player *self, const options *settings, tms_error *error) {
    *self = (player){.settings = settings,
                     .speed = settings->speed > 0 ? settings->speed : 1,
                     .is_looping = true,
                     .camera = settings->camera,
                     .span_ps = settings->span_ps,
                     .zoom = 1};
    if (!load(self, error)) {
        return false;
    }
    tms_board *const board = self->source->board;
    if (settings->selected != NULL &&
        tms_chip_find(board, settings->selected, &self->chip) != TMS_OK) {
        tms_fail(error, TMS_ERR_ARGUMENT, "--select: %s", tms_board_error(board));
        return false;
    }
    if (self->span_ps == 0) {
        self->span_ps = next_round_time(state_now(self).frame_ps, 1, TMS_US(100));
    }
    self->cursor_ps = settings->at_ps != TMS_NEVER ? settings->at_ps : self->cursor_ps;
    return true;
}

void player_close(player *self) {
    light_meter_free(self->meter);
    run_free(self->source);
    self->meter = NULL;
    self->source = NULL;
}

/* With TMS_NEVER, it pauses where it is. */
static void pause_at(player *self, tms_ps time_ps) {
    self->is_playing = false;
    if (time_ps <= CURSOR_MAX_PS) {
        self->cursor_ps = time_ps;
    }
}

void player_seek(player *self, double time_ps) {
    pause_at(self, (tms_ps)clamped(time_ps, 0, (double)CURSOR_MAX_PS));
}

void player_tick(player *self, double seconds) {
    if (!self->is_playing) {
        return;
    }
    const tms_ps end_ps = self->source->settled_ps;
    const tms_ps step_ps = (tms_ps)fmin(seconds * self->speed * 1e12, (double)CURSOR_MAX_PS);
    const tms_ps now_ps = self->cursor_ps < end_ps ? self->cursor_ps : end_ps;
    const tms_ps room_ps = self->is_reversed ? now_ps : end_ps - now_ps;
    if (step_ps <= room_ps) {
        self->cursor_ps = self->is_reversed ? now_ps - step_ps : now_ps + step_ps;
    } else if (self->is_looping) {
        const tms_ps over_ps = (step_ps - room_ps) % end_ps;
        self->cursor_ps = self->is_reversed ? end_ps - over_ps : over_ps;
    } else {
        pause_at(self, self->is_reversed ? 0 : end_ps);
    }
}

static void toggle_play(player *self) {
    const tms_ps end_ps = self->source->settled_ps;
    self->is_playing = !self->is_playing;
    if (self->is_playing &&
        (self->is_reversed ? self->cursor_ps == 0 : self->cursor_ps >= end_ps)) {
        self->cursor_ps = self->is_reversed ? end_ps : 0;
    }
}

static void change_speed(player *self, int32_t direction) {
    const tms_chip_state state = state_now(self);
    const double slot_s = (double)(state.slot_end_ps - state.slot_start_ps) / 1e12;
    self->speed = clamped(next_round(self->speed, direction), slot_s, 1000);
}

static void step_slot(player *self, int32_t direction) {
    const tms_chip_state state = state_now(self);
    if (direction > 0) {
        pause_at(self, state.slot_end_ps);
    } else if (state.slot_start_ps == 0) {
        pause_at(self, 0);
    } else {
        pause_at(self,
                 run_state_at(self->source, self->chip, state.slot_start_ps - 1).slot_start_ps);
    }
}

/* Slot by slot, because a frame is not a whole number of picoseconds. */
static void step_frame(player *self, int32_t direction) {
    const uint32_t rows = state_now(self).rows;
    for (uint32_t row = 0; row < rows; row++) {
        step_slot(self, direction);
    }
}

/* A zoomed panel follows, so that the chip is in sight. */
static void select_chip(player *self, size_t chip) {
    const box whole = self->source->extent;
    const box own = panel_chip_box(self->source, (projection){.pitch = 1}, chip);
    if (chip != self->chip && self->zoom > 1 && own.width > 0) {
        self->pan_x = own.x + own.width / 2 - (whole.x + whole.width / 2);
        self->pan_y = own.y + own.height / 2 - (whole.y + whole.height / 2);
    }
    self->chip = chip;
}

/* Goes to a moment, with the waveforms close enough to see a pulse as long as `limit_ps`. */
static void focus(player *self, tms_ps time_ps, size_t chip, tms_ps limit_ps) {
    pause_at(self, time_ps);
    if (chip != TMS_NONE) {
        select_chip(self, chip);
    }
    if (limit_ps != TMS_NEVER && limit_ps > 0) {
        self->span_ps = next_round_time(20 * limit_ps, 1, TMS_NS(500));
    }
}

static void show_notice(player *self, size_t index) {
    if (index < self->source->notice_count) {
        const notice *const shown = &self->source->notices[index];
        self->notice = index;
        focus(self, shown->time_ps, shown->chip, shown->limit_ps);
    }
}

static void show_margin(player *self, size_t index) {
    if (index < self->source->margin_count) {
        const tms_margin *const shown = &self->source->margins[index];
        focus(self, shown->at_ps, shown->chip, shown->limit_ps);
    }
}

/* From the open notice if the cursor is on it, else from the cursor; round and round. */
static void step_notice(player *self, int32_t direction) {
    const notice *const notices = self->source->notices;
    size_t count = 0;
    size_t earlier = 0;
    for (; count < self->source->notice_count && notices[count].time_ps != TMS_NEVER; count++) {
        earlier += notices[count].time_ps < self->cursor_ps ? 1 : 0;
    }
    if (count > 0) {
        const bool is_on_one =
            self->notice < count && notices[self->notice].time_ps == self->cursor_ps;
        const size_t before = is_on_one ? self->notice : earlier;
        const size_t after = is_on_one ? self->notice + 1 : earlier;
        show_notice(self, (direction > 0 ? after : before + count - 1) % count);
    }
}

static void zoom_panel(player *self, int32_t steps) {
    self->zoom = steps == 0 ? 1 : (float)clamped(self->zoom * pow(1.25, steps), 1, 4096);
    if (self->zoom == 1) {
        self->pan_x = 0;
        self->pan_y = 0;
    }
}

static void act_on_picture(player *self, action request) {
    const int32_t amount = request.amount;
    const size_t chips = tms_chip_count(self->source->board);
    const box extent = self->source->extent;
    const float stride = (float)amount * fmaxf(extent.width, extent.height) / (10 * self->zoom);
    switch (request.what) {
    case DO_VIEW:
        self->camera.view =
            (view_kind)(amount < VIEW_COUNT ? amount : ((int32_t)self->camera.view + 1) % amount);
        break;
    case DO_EXPOSURE:
        self->camera.view = VIEW_CAMERA;
        self->camera.exposure_ps = next_round_time(self->camera.exposure_ps, amount, TMS_US(1));
        break;
    case DO_GAIN:
        self->camera.gain = clamped(next_round(self->camera.gain, amount), 0.01, 10000);
        break;
    case DO_CHIP:
        select_chip(self, (self->chip + (amount > 0 ? 1 : chips - 1)) % chips);
        break;
    case DO_ZOOM:
        zoom_panel(self, amount);
        break;
    case DO_PAN_X:
        self->pan_x += stride;
        break;
    case DO_PAN_Y:
        self->pan_y += stride;
        break;
    case DO_SPAN:
        self->span_ps = next_round_time(self->span_ps, amount, TMS_NS(500));
        break;
    case DO_HELP:
        self->shows_help = !self->shows_help;
        break;
    default:
        break;
    }
}

void player_act(player *self, action request) {
    const int32_t amount = request.amount;
    switch (request.what) {
    case DO_PLAY:
        toggle_play(self);
        break;
    case DO_REVERSE:
        self->is_reversed = !self->is_reversed;
        break;
    case DO_LOOP:
        self->is_looping = !self->is_looping;
        break;
    case DO_SPEED:
        change_speed(self, amount);
        break;
    case DO_SLOT:
        step_slot(self, amount);
        break;
    case DO_FRAME:
        step_frame(self, amount);
        break;
    case DO_TRANSFER:
        pause_at(self,
                 run_find_transfer(self->source, tms_chip_bus(self->source->board, self->chip),
                                   self->cursor_ps, amount));
        break;
    case DO_NOTICE:
        step_notice(self, amount);
        break;
    case DO_SHOW_NOTICE:
        show_notice(self, (size_t)amount);
        break;
    case DO_SHOW_MARGIN:
        show_margin(self, (size_t)amount);
        break;
    case DO_END:
        pause_at(self, amount > 0 ? self->source->settled_ps : 0);
        break;
    case DO_RELOAD:
        load(self, &self->failure);
        break;
    default:
        act_on_picture(self, request);
    }
}
