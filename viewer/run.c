#include "viewer/run.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool out_of_memory(tms_error *error) {
    tms_fail(error, TMS_ERR_MEMORY, "out of memory");
    return false;
}

static bool session_failed(const run *self, tms_error *error) {
    tms_fail(error, TMS_ERR_INPUT, "%s", tms_session_error(self->session));
    return false;
}

static bool open_session(run *self, const run_request *request, tms_error *error) {
    self->discarded = request_prints(request) ? NULL : fopen("/dev/null", "w");
    self->session = tms_session_new(self->discarded != NULL ? self->discarded : stdout);
    if (self->session == NULL) {
        return out_of_memory(error);
    }
    for (size_t i = 0; i < request->option_count; i++) {
        const run_option option = request->options[i];
        int index = 0;
        if (tms_session_option(self->session, option.count, option.arguments, &index, NULL) !=
            TMS_OK) {
            return session_failed(self, error);
        }
    }
    if (tms_session_open(self->session, request->path) != TMS_OK) {
        return session_failed(self, error);
    }
    self->board = tms_session_board(self->session);
    return true;
}

static int by_tightness(const void *a, const void *b) {
    const tms_margin *const first = a;
    const tms_margin *const second = b;
    const double lead = (double)first->room_ps * (double)second->limit_ps -
                        (double)second->room_ps * (double)first->limit_ps;
    return lead < 0 ? -1 : lead > 0 ? 1 : strcmp(first->name, second->name);
}

static bool keep_margins(run *self) {
    const tms_margin *const margins = tms_margins(self->board, &self->margin_count);
    self->margins = calloc(self->margin_count + 1, sizeof *margins);
    if (self->margins == NULL) {
        return false;
    }
    for (size_t i = 0; i < self->margin_count; i++) {
        self->margins[i] = margins[i];
    }
    qsort(self->margins, self->margin_count, sizeof *margins, by_tightness);
    return true;
}

static bool gather_lamps(run *self, tms_error *error) {
    size_t count = 0;
    const tms_place *const places = tms_layout(self->board, &count);
    self->lamps = calloc(count + 1, sizeof(lamp));
    if (places == NULL || self->lamps == NULL) {
        return out_of_memory(error);
    }
    float left = places[0].x;
    float top = places[0].y;
    float right = left;
    float bottom = top;
    for (size_t i = 0; i < count; i++) {
        const tms_place *const place = &places[i];
        if (i == 0 || !tms_same_lamp(place, place - 1)) {
            self->lamps[self->lamp_count++].places = place;
        }
        self->lamps[self->lamp_count - 1].count++;
        left = fminf(left, place->x);
        top = fminf(top, place->y);
        right = fmaxf(right, place->x);
        bottom = fmaxf(bottom, place->y);
    }
    self->extent = (box){left, top, right - left, bottom - top};
    return true;
}

static tms_ps longest_frame(run *self) {
    tms_ps longest_ps = 0;
    for (size_t chip = 0; chip < tms_chip_count(self->board); chip++) {
        const tms_ps frame_ps = run_state_at(self, chip, self->end_ps).frame_ps;
        longest_ps = frame_ps > longest_ps ? frame_ps : longest_ps;
    }
    return longest_ps;
}

static bool record(run *self, tms_error *error) {
    self->timeline = tms_timeline_record(self->board);
    if (self->timeline == NULL) {
        return out_of_memory(error);
    }
    const tms_status played = tms_session_play(self->session);
    if (played != TMS_OK && played != TMS_STOPPED) {
        return session_failed(self, error);
    }
    self->status = tms_session_finish(self->session);
    if (self->status == 2) {
        return session_failed(self, error);
    }
    self->status = self->firmware.status > self->status ? self->firmware.status : self->status;
    self->notices = notices_collect(self->session, self->firmware.report, &self->notice_count);
    if (self->notices == NULL || !keep_margins(self)) {
        return out_of_memory(error);
    }
    if (tms_timeline_finish(self->timeline, &self->end_ps) != TMS_OK) {
        tms_fail(error, TMS_ERR_MEMORY, "%s", tms_board_error(self->board));
        return false;
    }
    const tms_ps settled_ps = self->end_ps + 2 * longest_frame(self);
    self->settled_ps = settled_ps < CURSOR_MAX_PS ? settled_ps : CURSOR_MAX_PS;
    return true;
}

static bool open_input(run *self, const run_request *request, tms_error *error) {
    if (tms_is_firmware(request->path)) {
        return firmware_record(request, &self->firmware, error) &&
               open_session(self, &self->firmware.request, error) &&
               (tms_session_protect(self->session, request->path) == TMS_OK ||
                session_failed(self, error));
    }
    if (!open_session(self, request, error)) {
        return false;
    }
    if (request->mcu != NULL || request->clock != NULL) {
        tms_fail(error, TMS_ERR_ARGUMENT,
                 "--mcu and --clock are for AVR firmware, and '%s' is not an ELF or HEX file",
                 request->path);
        return false;
    }
    return true;
}

run *run_load(const run_request *request, tms_error *error) {
    run *const self = calloc(1, sizeof *self);
    if (self == NULL) {
        out_of_memory(error);
        return NULL;
    }
    if (!open_input(self, request, error) || !record(self, error) || !gather_lamps(self, error)) {
        run_free(self);
        return NULL;
    }
    return self;
}

void run_free(run *self) {
    if (self == NULL) {
        return;
    }
    tms_timeline_free(self->timeline);
    tms_session_free(self->session);
    if (self->discarded != NULL) {
        fclose(self->discarded);
    }
    firmware_discard(&self->firmware);
    free(self->lamps);
    free(self->notices);
    free(self->margins);
    free(self);
}

void run_seek(run *self, tms_ps time_ps) {
    if (tms_now(self->board) != time_ps) {
        tms_timeline_seek(self->timeline, time_ps);
    }
}

tms_chip_state run_state_at(run *self, size_t chip, tms_ps time_ps) {
    tms_chip_state state = {0};
    run_seek(self, time_ps);
    tms_chip_state_get(self->board, chip, &state);
    return state;
}

typedef struct {
    size_t bus;
    tms_ps from_ps;
    int32_t direction;
    tms_ps found_ps;
} transfer_search;

static void on_event(void *user, const tms_event *event) {
    transfer_search *const search = user;
    const bool is_nearer = search->direction > 0
                               ? event->time_ps > search->from_ps && search->found_ps == TMS_NEVER
                               : event->time_ps < search->from_ps;
    if (event->kind == TMS_EVENT_BEGIN && event->bus == search->bus && is_nearer) {
        search->found_ps = event->time_ps;
    }
}

/* Replays ever longer stretches, so that no index of transfers has to be kept. */
tms_ps run_find_transfer(run *self, size_t bus, tms_ps time_ps, int32_t direction) {
    transfer_search search = {bus, time_ps, direction, TMS_NEVER};
    tms_observe(self->board, &(tms_observer){.on_event = on_event, .user = &search});
    bool is_exhausted = false;
    for (tms_ps reach_ps = TMS_MS(1); search.found_ps == TMS_NEVER && !is_exhausted;
         reach_ps *= 2) {
        const tms_ps room_ps = direction < 0            ? time_ps
                               : time_ps < self->end_ps ? self->end_ps - time_ps
                                                        : 0;
        is_exhausted = reach_ps >= room_ps;
        const tms_ps length_ps = is_exhausted ? room_ps : reach_ps;
        const tms_ps start_ps = direction > 0 ? time_ps : time_ps - length_ps;
        run_seek(self, start_ps);
        tms_timeline_play(self->timeline, start_ps + length_ps);
    }
    tms_unobserve(self->board, &search);
    return search.found_ps;
}
