/* Carries stimulus to the buses and chips, in time order. */
#include "api/board/state.h"

static void rearm(tms_bus_slot *slot) {
    tms_timer_set(&slot->board->kernel, &slot->timer, slot->bus->deadline_ps);
}

void tms_bus_slot_fire(tms_timer *timer, tms_kernel *kernel) {
    (void)kernel;
    tms_bus_slot *const slot = (tms_bus_slot *)timer;
    slot->bus->protocol->expire(slot->bus);
    rearm(slot);
    tms_watch_refresh(slot->board, (size_t)(slot - slot->board->buses));
}

void tms_board_resume(tms_board *board, tms_ps now_ps) {
    tms_kernel_restart(&board->kernel, now_ps);
    board->audience.last_event_ps = now_ps;
    for (size_t i = 0; i < board->bus_count; i++) {
        rearm(&board->buses[i]);
    }
    tms_watch_resume(board);
}

static bool has_any_of(const tms_bus *bus, uint64_t nets) {
    return tms_bus_lines(bus, nets) != 0;
}

void tms_board_restart_buses(tms_board *board, uint64_t nets, bool is_recording) {
    for (size_t i = 0; i < board->bus_count; i++) {
        tms_bus *const bus = board->buses[i].bus;
        if (has_any_of(bus, nets)) {
            bus->protocol->restart(bus, board->kernel.now_ps,
                                   tms_bus_lines(bus, board->context->nets.levels), is_recording);
            rearm(&board->buses[i]);
        }
    }
    tms_watch_refresh(board, TMS_NONE);
}

static void tell_host_observers(const tms_board *board, const tms_step *step) {
    for (size_t i = 0; i < board->audience.count; i++) {
        const tms_observer *const observer = &board->audience.observers[i];
        if (observer->on_host != NULL) {
            observer->on_host(observer->user, step);
        }
    }
}

/* Feeds one step to the buses that have any of `nets`, with all else brought up to its time. */
static void deliver(tms_board *board, const tms_step *step, uint64_t nets) {
    tms_kernel_run(&board->kernel, step->time_ps);
    if (step->levels != board->context->nets.levels) {
        board->context->nets.levels = step->levels;
        tell_host_observers(board, step);
    }
    for (size_t i = 0; i < board->bus_count; i++) {
        tms_bus *const bus = board->buses[i].bus;
        if (has_any_of(bus, nets)) {
            bus->protocol->feed(bus, step, 1);
            rearm(&board->buses[i]);
            tms_watch_refresh(board, i);
        }
    }
}

/* A receiver can take a whole batch, minding its own deadlines, unless somebody would notice the
 * order in which things happen on different buses or pins. */
static bool can_batch(const tms_board *board, const tms_step *steps, size_t count) {
    const bool is_watched = board->watched_count > 0 && steps[0].time_ps <= board->watch_to_ps &&
                            steps[count - 1].time_ps >= board->watch_from_ps;
    return !is_watched && !board->audience.hears_host &&
           (board->bus_count == 1 || !board->audience.hears_events);
}

void tms_board_apply(tms_board *board, const tms_step *steps, size_t count) {
    if (count == 0) {
        return;
    }
    board->has_started = true;
    if (board->recorder != NULL) {
        tms_timeline_add_steps(board->recorder, steps, count);
    }
    if (!can_batch(board, steps, count)) {
        for (size_t i = 0; i < count; i++) {
            deliver(board, &steps[i], steps[i].levels ^ board->context->nets.levels);
        }
        return;
    }
    tms_kernel_run(&board->kernel, steps[0].time_ps);
    for (size_t i = 0; i < board->bus_count; i++) {
        tms_bus *const bus = board->buses[i].bus;
        bus->protocol->feed(bus, steps, count);
        rearm(&board->buses[i]);
    }
    board->context->nets.levels = steps[count - 1].levels;
    board->kernel.now_ps = steps[count - 1].time_ps;
}

static void begin_feed(tms_board *board, uint64_t mask, uint64_t levels, tms_ps resolution_ps) {
    tms_context *const context = board->context;
    tms_nets *const nets = &context->nets;
    context->is_made_up = resolution_ps == TMS_NEVER;
    context->resolution_ps = context->is_made_up ? 0 : resolution_ps;
    nets->levels = (nets->levels & ~mask) | (levels & mask);
    /* On the buses that the recording drives, the lines that it leaves out are let go. */
    for (size_t i = 0; i < board->bus_count; i++) {
        const tms_bus *const bus = board->buses[i].bus;
        if (has_any_of(bus, mask)) {
            const uint64_t driven = (uint64_t)bus->protocol->sender->lines << bus->first_net;
            nets->strengths = tms_nets_strengths(nets, driven | mask, 0, driven & ~mask);
        }
    }
    nets->strengths.push_pull &= ~mask;
    board->feed_mask = mask;
    tell_host_observers(board, &(tms_step){board->kernel.now_ps, nets->levels});
    tms_board_restart_buses(board, mask, true);
}

static void cut(tms_board *board, tms_cut why) {
    for (size_t i = 0; i < board->bus_count; i++) {
        tms_bus *const bus = board->buses[i].bus;
        if (bus->protocol->cut != NULL &&
            (why == TMS_CUT_STOP || has_any_of(bus, board->feed_mask))) {
            bus->protocol->cut(bus, board->kernel.now_ps, why);
        }
    }
    if (why == TMS_CUT_RECORDING) {
        board->context->resolution_ps = 0;
        board->context->is_made_up = false;
    }
}

static void tell_setting(const tms_board *board, size_t chip, const char *key, double value) {
    for (size_t i = 0; i < board->audience.count; i++) {
        const tms_observer *const observer = &board->audience.observers[i];
        if (observer->on_setting != NULL) {
            observer->on_setting(observer->user, board->kernel.now_ps, chip, key, value);
        }
    }
}

static void set_option(tms_board *board, size_t which, const char *key, double value) {
    const size_t end = which == TMS_NONE ? board->chip_count : which + 1;
    for (size_t i = which == TMS_NONE ? 0 : which; i < end; i++) {
        tms_chip *const chip = tms_board_chip(board, i);
        const tms_key *const option = tms_model_find_option(chip->model, key);
        if (option != NULL && option->is_live) {
            *tms_key_value(option, chip) = value;
            tms_chip_option_changed(chip, board->kernel.now_ps);
        }
    }
    tms_board_update_thresholds(board);
    tell_setting(board, which, key, value);
    tms_watch_refresh(board, TMS_NONE);
}

static void cycle_power(tms_board *board) {
    for (size_t i = 0; i < board->chip_count; i++) {
        tms_chip *const chip = tms_board_chip(board, i);
        tms_scan_halt(&chip->scan, board->kernel.now_ps);
        tms_chip_power_on(chip, board->kernel.now_ps);
    }
    tell_setting(board, TMS_NONE, "power", 0);
    tms_board_restart_buses(board, UINT64_MAX, false);
}

void tms_board_act(tms_board *board, const tms_act *act) {
    if (board->recorder != NULL) {
        tms_timeline_add_act(board->recorder, act);
    }
    board->has_started |= act->kind != TMS_ACT_ORIGIN;
    switch (act->kind) {
    case TMS_ACT_STRENGTHS:
        board->context->nets.strengths = act->as.strengths;
        deliver(board, &(tms_step){board->kernel.now_ps, board->context->nets.levels}, UINT64_MAX);
        break;
    case TMS_ACT_FEED_BEGIN:
        begin_feed(board, act->as.feed.mask, act->as.feed.levels, act->as.feed.resolution_ps);
        break;
    case TMS_ACT_CUT:
        cut(board, act->as.cut);
        break;
    case TMS_ACT_OPTION:
        set_option(board, act->as.option.chip, act->as.option.key, act->as.option.value);
        break;
    case TMS_ACT_POWER_CYCLE:
        cycle_power(board);
        break;
    case TMS_ACT_ORIGIN:
        board->context->origin = act->as.origin;
        break;
    }
}
