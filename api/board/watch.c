/* Observers, and the output edges that are made for them. */
#include "api/board/state.h"

static void count_listeners(tms_audience *audience) {
    audience->hears_events = audience->hears_host = false;
    for (size_t i = 0; i < audience->count; i++) {
        audience->hears_events |= audience->observers[i].on_event != NULL;
        audience->hears_host |= audience->observers[i].on_host != NULL;
    }
}

tms_status tms_observe(tms_board *board, const tms_observer *observer) {
    tms_audience *const audience = &board->audience;
    if (audience->count == TMS_OBSERVERS_MAX) {
        return tms_fail(&board->error, TMS_ERR_LIMIT, "a board takes at most %d observers",
                        TMS_OBSERVERS_MAX);
    }
    audience->observers[audience->count++] = *observer;
    count_listeners(audience);
    return TMS_OK;
}

void tms_unobserve(tms_board *board, const void *user) {
    tms_audience *const audience = &board->audience;
    size_t kept = 0;
    for (size_t i = 0; i < audience->count; i++) {
        if (audience->observers[i].user != user) {
            audience->observers[kept++] = audience->observers[i];
        }
    }
    audience->count = kept;
    count_listeners(audience);
}

/* Reports a chip's pins at `now_ps` if they changed, and returns when to look again. */
static tms_ps look(tms_socket *socket, tms_ps now_ps) {
    const tms_board *const board = socket->board;
    if (now_ps < board->watch_from_ps || now_ps > board->watch_to_ps) {
        return now_ps < board->watch_from_ps ? board->watch_from_ps : TMS_NEVER;
    }
    tms_ps next_ps = 0;
    const uint32_t pins = tms_chip_probe(socket->chip, now_ps, &next_ps);
    const uint32_t changed = (pins ^ socket->reported_pins) & socket->watched_pins;
    socket->reported_pins = pins;
    for (size_t i = 0; changed != 0 && i < board->audience.count; i++) {
        const tms_observer *const observer = &board->audience.observers[i];
        if (observer->on_pins != NULL) {
            observer->on_pins(observer->user, now_ps, socket->chip->device.subject.chip, pins,
                              changed);
        }
    }
    return next_ps <= board->watch_to_ps ? next_ps : TMS_NEVER;
}

static void fire(tms_timer *timer, tms_kernel *kernel) {
    tms_socket *const socket = (tms_socket *)timer;
    const tms_ps free_until_ps = tms_kernel_free_until(kernel);
    tms_ps next_ps = look(socket, kernel->now_ps);
    while (next_ps < free_until_ps) {
        kernel->now_ps = next_ps;
        next_ps = look(socket, next_ps);
    }
    tms_timer_set(kernel, timer, next_ps);
}

static void refresh(tms_socket *socket) {
    tms_kernel *const kernel = &socket->board->kernel;
    tms_timer_set(kernel, &socket->timer, look(socket, kernel->now_ps));
}

void tms_watch_refresh(tms_board *board, size_t bus) {
    for (size_t i = 0; i < board->watched_count; i++) {
        if (bus == TMS_NONE || board->watched[i]->chip->device.subject.bus == bus) {
            refresh(board->watched[i]);
        }
    }
}

static void start_afresh(tms_socket *socket) {
    socket->reported_pins = tms_chip_pins(socket->board, socket->chip->device.subject.chip);
    refresh(socket);
}

void tms_watch_resume(tms_board *board) {
    for (size_t i = 0; i < board->watched_count; i++) {
        start_afresh(board->watched[i]);
    }
}

void tms_watch_between(tms_board *board, tms_ps from_ps, tms_ps to_ps) {
    board->watch_from_ps = from_ps;
    board->watch_to_ps = to_ps;
    tms_watch_refresh(board, TMS_NONE);
}

static void stop_watching(tms_board *board, tms_socket *socket) {
    size_t kept = 0;
    for (size_t i = 0; i < board->watched_count; i++) {
        if (board->watched[i] != socket) {
            board->watched[kept++] = board->watched[i];
        }
    }
    board->watched_count = kept;
    tms_timer_set(&board->kernel, &socket->timer, TMS_NEVER);
}

static bool start_watching(tms_board *board, tms_socket *socket) {
    const size_t count = board->watched_count + 1;
    tms_socket **const watched =
        tms_reserve(board->watched, &board->watched_capacity, count, sizeof(tms_socket *));
    board->watched = watched != NULL ? watched : board->watched;
    if (watched == NULL || !tms_kernel_reserve(&board->kernel, TMS_BUSES_MAX + count)) {
        return false;
    }
    watched[board->watched_count++] = socket;
    socket->timer.fire = fire;
    return true;
}

tms_status tms_watch(tms_board *board, size_t chip, uint32_t pin_mask) {
    if (tms_board_chip(board, chip) == NULL) {
        return TMS_ERR_ARGUMENT;
    }
    tms_socket *const socket = board->sockets[chip];
    pin_mask &= (uint32_t)((UINT64_C(1) << tms_chip_type(board, chip)->pin_count) - 1);
    if (pin_mask == 0 && socket->watched_pins != 0) {
        stop_watching(board, socket);
    } else if (pin_mask != 0 && socket->watched_pins == 0 && !start_watching(board, socket)) {
        return tms_board_out_of_memory(board);
    }
    socket->watched_pins = pin_mask;
    if (pin_mask != 0) {
        start_afresh(socket);
    }
    return TMS_OK;
}

uint32_t tms_chip_pins(tms_board *board, size_t chip) {
    tms_chip *const found = tms_board_chip(board, chip);
    tms_ps next_ps = 0;
    if (found == NULL) {
        return 0;
    }
    return tms_chip_probe(found, board->kernel.now_ps, &next_ps);
}

int32_t tms_pin_get(tms_board *board, const char *name) {
    size_t named = 0;
    const char *const pin = tms_board_split_name(board, name, &named);
    const size_t end = named == TMS_NONE ? board->chip_count : named + 1;
    tms_suggestion suggestion = {.typed = pin};
    const tms_type *last_type = NULL;
    for (size_t chip = named == TMS_NONE ? 0 : named; chip < end; chip++) {
        const tms_type *const type = tms_chip_type(board, chip);
        for (size_t i = 0; type != last_type && i < type->pin_count; i++) {
            if (tms_same_name(type->pins[i].name, pin)) {
                return (int32_t)(tms_chip_pins(board, chip) >> i & 1);
            }
        }
        for (size_t i = 0; type != last_type && i < type->pin_count; i++) {
            tms_suggest(&suggestion, type->pins[i].name);
        }
        last_type = type;
    }
    size_t net = 0;
    if (tms_net_find(board, name, &net) == TMS_OK) {
        return tms_net_level(board, net);
    }
    tms_fail(&board->error, TMS_ERR_ARGUMENT, "there is no pin '%.60s'.%s", name, suggestion.hint);
    return -1;
}
