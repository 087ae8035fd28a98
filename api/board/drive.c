/* The public calls that pass time and drive pins: they check, and hand over to the engine. */
#include "api/board/state.h"

enum { FEED_BATCH = 512 };

tms_ps tms_now(const tms_board *board) {
    return board->kernel.now_ps;
}

tms_status tms_advance_to(tms_board *board, tms_ps time_ps) {
    if (time_ps < board->kernel.now_ps) {
        return tms_fail(&board->error, TMS_ERR_ARGUMENT, "time cannot run backwards, from %s to %s",
                        tms_time_text(board->kernel.now_ps).text, tms_time_text(time_ps).text);
    }
    const tms_ps until_ps = tms_earlier(time_ps, board->stop_ps);
    if (until_ps > TMS_TIME_MAX) {
        return tms_fail(&board->error, TMS_ERR_LIMIT, "a run may last at most 100 days");
    }
    board->has_started |= time_ps > 0;
    tms_kernel_run(&board->kernel, until_ps);
    if (until_ps == board->stop_ps && !board->is_stopped) {
        tms_board_act(board, &(tms_act){.kind = TMS_ACT_CUT, .as.cut = TMS_CUT_STOP});
        board->is_stopped = time_ps > until_ps;
    }
    return board->is_stopped ? TMS_STOPPED : TMS_OK;
}

tms_status tms_advance(tms_board *board, tms_ps duration_ps) {
    return tms_advance_to(board, board->kernel.now_ps + tms_earlier(duration_ps, TMS_TIME_MAX + 1));
}

void tms_stop_at(tms_board *board, tms_ps time_ps) {
    board->stop_ps = tms_later(time_ps, board->kernel.now_ps);
    board->is_stopped = false;
}

tms_status tms_restart_clock(tms_board *board) {
    const tms_status status = tms_advance(board, TMS_MS(10));
    if (status != TMS_OK) {
        return status;
    }
    for (size_t i = 0; i < board->chip_count; i++) {
        tms_chip *const chip = tms_board_chip(board, i);
        tms_scan_halt(&chip->scan, board->kernel.now_ps);
        tms_scan_start(&chip->scan, chip->frequency_hz, 0);
    }
    for (size_t i = 0; i < board->bus_count; i++) {
        board->buses[i].sender.mark_ps = 0;
        board->buses[i].sender.has_sent = false;
    }
    board->context->origin = (tms_origin){0};
    tms_board_resume(board, 0);
    tms_board_restart_buses(board, UINT64_MAX, false);
    return TMS_OK;
}

static tms_status act(tms_board *board, tms_act what) {
    if (board->is_stopped) {
        return TMS_STOPPED;
    }
    tms_board_act(board, &what);
    return TMS_OK;
}

tms_status tms_board_set_strengths(tms_board *board, tms_strengths strengths) {
    const tms_strengths old = board->context->nets.strengths;
    if (old.push_pull == strengths.push_pull && old.floating == strengths.floating) {
        return board->is_stopped ? TMS_STOPPED : TMS_OK;
    }
    return act(board, (tms_act){.kind = TMS_ACT_STRENGTHS, .as.strengths = strengths});
}

tms_status tms_board_take_steps(tms_board *board, const tms_step *steps, size_t count) {
    if (board->is_stopped) {
        return TMS_STOPPED;
    }
    const tms_ps last_ps = tms_earlier(board->stop_ps, TMS_TIME_MAX);
    tms_ps now_ps = board->kernel.now_ps;
    size_t good = 0;
    for (; good < count && steps[good].time_ps >= now_ps && steps[good].time_ps <= last_ps;
         good++) {
        now_ps = steps[good].time_ps;
    }
    tms_board_apply(board, steps, good);
    /* Advancing to the first step that was refused gives the right refusal. */
    return good == count ? TMS_OK : tms_advance_to(board, steps[good].time_ps);
}

static uint64_t all_nets(const tms_board *board) {
    return (UINT64_C(1) << board->net_count) - 1;
}

tms_status tms_nets_drive(tms_board *board, uint64_t mask, uint64_t high, uint64_t released) {
    const tms_nets *const nets = &board->context->nets;
    mask &= all_nets(board);
    const tms_step step = {board->kernel.now_ps, tms_nets_levels(nets, mask, high, released)};
    const tms_strengths strengths = tms_nets_strengths(nets, mask, high, released);
    /* A released net must not count as driven while it rises, nor a net that starts to be driven
     * count with its old level. */
    tms_board_set_strengths(board, (tms_strengths){strengths.push_pull & nets->strengths.push_pull,
                                                   nets->strengths.floating});
    if (step.levels != nets->levels) {
        tms_board_take_steps(board, &step, 1);
    }
    return tms_board_set_strengths(board, strengths);
}

/* Turns changes into steps, up to the first that alters a strength. Returns how many. */
static size_t plain_steps(const tms_board *board, const tms_net_change *changes, size_t count,
                          tms_step *steps) {
    tms_nets nets = board->context->nets;
    size_t taken = 0;
    for (; taken < count; taken++) {
        const tms_net_change *const change = &changes[taken];
        const uint64_t mask = change->mask & all_nets(board);
        const tms_strengths strengths =
            tms_nets_strengths(&nets, mask, change->high, change->released);
        if (strengths.push_pull != nets.strengths.push_pull ||
            strengths.floating != nets.strengths.floating) {
            break;
        }
        nets.levels = tms_nets_levels(&nets, mask, change->high, change->released);
        steps[taken] = (tms_step){change->time_ps, nets.levels};
    }
    return taken;
}

tms_status tms_nets_play(tms_board *board, const tms_net_change *changes, size_t count) {
    tms_status status = TMS_OK;
    for (size_t done = 0; done < count && status == TMS_OK;) {
        tms_step batch[FEED_BATCH];
        const tms_net_change *const next = &changes[done];
        const size_t size =
            plain_steps(board, next, (size_t)tms_earlier(count - done, FEED_BATCH), batch);
        status = size > 0 ? tms_board_take_steps(board, batch, size)
                          : tms_advance_to(board, next->time_ps);
        if (size == 0 && status == TMS_OK) {
            status = tms_nets_drive(board, next->mask, next->high, next->released);
        }
        done += size > 0 ? size : 1;
    }
    return status;
}

tms_status tms_net_drive(tms_board *board, size_t net, tms_drive drive) {
    if (net >= board->net_count) {
        return tms_fail(&board->error, TMS_ERR_ARGUMENT,
                        "there is no net %zu: the board has %zu, counted from 0", net,
                        board->net_count);
    }
    const uint64_t bit = UINT64_C(1) << net;
    return tms_nets_drive(board, bit, drive == TMS_HIGH ? bit : 0, drive == TMS_RELEASED ? bit : 0);
}

tms_status tms_pin_set(tms_board *board, const char *name, tms_drive drive) {
    size_t net = 0;
    const tms_status status = tms_net_find(board, name, &net);
    return status == TMS_OK ? tms_net_drive(board, net, drive) : status;
}

bool tms_net_level(const tms_board *board, size_t net) {
    if (net >= board->net_count) {
        return false;
    }
    const tms_bus *const bus = board->buses[board->nets[net].bus].bus;
    const tms_probe probe = bus->protocol->probe(bus->devices[0], board->kernel.now_ps);
    return (probe.inputs >> (net - bus->first_net) & 1) != 0;
}

tms_status tms_feed_begin(tms_board *board, uint64_t mask, uint64_t levels, tms_ps resolution_ps) {
    if (resolution_ps > TMS_S(1) && resolution_ps != TMS_NEVER) {
        return tms_fail(&board->error, TMS_ERR_LIMIT,
                        "samples %s apart cannot hold an LED driver's traffic; check the sample "
                        "rate, --resolution and --timescale",
                        tms_time_text(resolution_ps).text);
    }
    return act(board, (tms_act){.kind = TMS_ACT_FEED_BEGIN,
                                .as.feed = {mask & all_nets(board), levels, resolution_ps}});
}

tms_status tms_feed(tms_board *board, const tms_step *steps, size_t count) {
    const uint64_t mask = board->feed_mask;
    const uint64_t others = board->context->nets.levels & ~mask;
    tms_status status = TMS_OK;
    for (size_t done = 0; done < count && status == TMS_OK; done += FEED_BATCH) {
        tms_step batch[FEED_BATCH];
        const size_t size = (size_t)tms_earlier(count - done, FEED_BATCH);
        tms_ps last_ps = board->kernel.now_ps;
        bool is_ordered = true;
        for (size_t i = 0; i < size; i++) {
            const tms_step step = steps[done + i];
            is_ordered &= step.time_ps >= last_ps;
            last_ps = step.time_ps;
            batch[i] = (tms_step){step.time_ps, (step.levels & mask) | others};
        }
        if (is_ordered && !board->is_stopped &&
            last_ps <= tms_earlier(board->stop_ps, TMS_TIME_MAX)) {
            tms_board_apply(board, batch, size);
        } else {
            status = tms_board_take_steps(board, batch, size);
        }
    }
    return status;
}

tms_status tms_feed_end(tms_board *board) {
    for (size_t i = 0; i < board->bus_count; i++) {
        const tms_bus *const bus = board->buses[i].bus;
        const char *const text = bus->protocol->remark != NULL ? bus->protocol->remark(bus) : NULL;
        if (text != NULL) {
            tms_remark_add(board, TMS_NOTE, "%s", text);
        }
    }
    return act(board, (tms_act){.kind = TMS_ACT_CUT, .as.cut = TMS_CUT_RECORDING});
}

tms_status tms_power_cycle(tms_board *board) {
    return act(board, (tms_act){.kind = TMS_ACT_POWER_CYCLE});
}

tms_status tms_chip_set(tms_board *board, size_t chip, const char *key, double value) {
    if (chip != TMS_NONE && tms_board_chip(board, chip) == NULL) {
        return TMS_ERR_ARGUMENT;
    }
    const size_t end = chip == TMS_NONE ? board->chip_count : chip + 1;
    for (size_t i = chip == TMS_NONE ? 0 : chip; i < end; i++) {
        const tms_key *const option = tms_model_find_option(board->sockets[i]->chip->model, key);
        if (option == NULL || !option->is_live) {
            continue;
        }
        const tms_status status = tms_key_check(option, value, &board->error);
        return status != TMS_OK
                   ? status
                   : act(board, (tms_act){.kind = TMS_ACT_OPTION,
                                          .as.option = {chip, option->entry.name, value}});
    }
    return tms_fail(
        &board->error, TMS_ERR_ARGUMENT,
        "'%.60s' cannot be changed during a run on %s; `tmsim chips TYPE` lists the options", key,
        chip == TMS_NONE ? "any chip of this board" : tms_chip_name(board, chip));
}
