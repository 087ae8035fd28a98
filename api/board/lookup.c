/* Finding chips, buses and nets by index and by name. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "api/board/state.h"

size_t tms_chip_count(const tms_board *board) {
    return board->chip_count;
}

const char *tms_chip_name(const tms_board *board, size_t chip) {
    return chip < board->chip_count ? board->sockets[chip]->name : NULL;
}

const tms_type *tms_chip_type(const tms_board *board, size_t chip) {
    return chip < board->chip_count ? &board->sockets[chip]->chip->model->type : NULL;
}

size_t tms_chip_bus(const tms_board *board, size_t chip) {
    return chip < board->chip_count ? board->sockets[chip]->chip->device.subject.bus : TMS_NONE;
}

tms_chip *tms_board_chip(tms_board *board, size_t chip) {
    if (chip >= board->chip_count) {
        tms_fail(&board->error, TMS_ERR_ARGUMENT,
                 "there is no chip %zu: the board has %zu, counted from 0", chip,
                 board->chip_count);
        return NULL;
    }
    tms_chip_settle(board->sockets[chip]->chip, board->kernel.now_ps);
    return board->sockets[chip]->chip;
}

size_t tms_board_lookup_chip(const tms_board *board, const char *name) {
    if ((name[0] | 0x20) == 'u' && name[1] >= '1' && name[1] <= '9') {
        char *end = NULL;
        const uint64_t number = strtoul(name + 1, &end, 10);
        if (*end == '\0') {
            return number <= board->chip_count ? (size_t)number - 1 : TMS_NONE;
        }
    }
    for (size_t chip = 0; board->has_named_chips && chip < board->chip_count; chip++) {
        if (tms_same_name(board->sockets[chip]->name, name)) {
            return chip;
        }
    }
    return TMS_NONE;
}

tms_status tms_chip_find(tms_board *board, const char *name, size_t *chip) {
    *chip = tms_board_lookup_chip(board, name);
    if (*chip != TMS_NONE) {
        return TMS_OK;
    }
    if (board->chip_count == 0) {
        return tms_fail(&board->error, TMS_ERR_ARGUMENT,
                        "there is no chip '%.60s': the board is empty", name);
    }
    tms_suggestion suggestion = {.typed = name};
    for (size_t i = 0; board->has_named_chips && i < board->chip_count; i++) {
        tms_suggest(&suggestion, board->sockets[i]->name);
    }
    const bool has_many = board->chip_count > 1;
    return tms_fail(&board->error, TMS_ERR_ARGUMENT,
                    "there is no chip '%.60s'.%s The board has %s%s%s.", name, suggestion.hint,
                    board->sockets[0]->name, has_many ? " to " : "",
                    has_many ? board->sockets[board->chip_count - 1]->name : " only");
}

/* Copies what stands before the first dot, and returns what follows it; NULL without a dot. */
static const char *split(const char *name, char owner[TMS_NAME_SIZE]) {
    const char *const dot = strchr(name, '.');
    if (dot == NULL || dot - name >= TMS_NAME_SIZE) {
        return NULL;
    }
    snprintf(owner, TMS_NAME_SIZE, "%.*s", (int)(dot - name), name);
    return dot + 1;
}

const char *tms_board_split_name(const tms_board *board, const char *name, size_t *chip) {
    char owner[TMS_NAME_SIZE];
    const char *const rest = split(name, owner);
    *chip = rest != NULL ? tms_board_lookup_chip(board, owner) : TMS_NONE;
    return *chip != TMS_NONE ? rest : name;
}

size_t tms_bus_count(const tms_board *board) {
    return board->bus_count;
}

const tms_bus_info *tms_bus_at(const tms_board *board, size_t bus) {
    return bus < board->bus_count ? &board->buses[bus].info : NULL;
}

tms_status tms_bus_find(tms_board *board, const char *name, size_t *bus) {
    tms_suggestion suggestion = {.typed = name};
    for (*bus = 0; *bus < board->bus_count; ++*bus) {
        if (tms_same_name(board->buses[*bus].name, name)) {
            return TMS_OK;
        }
    }
    *bus = tms_chip_bus(board, tms_board_lookup_chip(board, name));
    if (*bus != TMS_NONE) {
        return TMS_OK;
    }
    for (size_t i = 0; i < board->bus_count; i++) {
        tms_suggest(&suggestion, board->buses[i].name);
        tms_suggest(&suggestion, tms_bus_subject(board->buses[i].bus)->name);
    }
    return tms_fail(&board->error, TMS_ERR_ARGUMENT, "there is no bus or chip '%.60s'.%s", name,
                    suggestion.hint);
}

size_t tms_net_count(const tms_board *board) {
    return board->net_count;
}

const tms_net_info *tms_net_at(const tms_board *board, size_t net) {
    return net < board->net_count ? &board->nets[net] : NULL;
}

static tms_status refuse_net(tms_board *board, const char *name, bool is_ambiguous) {
    tms_suggestion suggestion = {.typed = name};
    char all[600] = "";
    for (size_t net = 0; net < board->net_count; net++) {
        tms_list_name(all, sizeof all, board->nets[net].name);
        tms_suggest(&suggestion, board->nets[net].name);
    }
    if (is_ambiguous) {
        return tms_fail(&board->error, TMS_ERR_ARGUMENT,
                        "more than one bus has a pin '%s'; name the chip too. The inputs are %s.",
                        name, all);
    }
    return tms_fail(&board->error, TMS_ERR_ARGUMENT, "there is no input pin '%.60s'.%s %s%s.", name,
                    suggestion.hint,
                    board->net_count > 0 ? "The inputs are " : "The board is empty", all);
}

tms_status tms_net_find(tms_board *board, const char *name, size_t *net) {
    char owner[TMS_NAME_SIZE];
    const char *const rest = split(name, owner);
    size_t bus = TMS_NONE;
    if (rest != NULL && tms_bus_find(board, owner, &bus) != TMS_OK) {
        return TMS_ERR_ARGUMENT;
    }
    size_t matches = 0;
    for (size_t i = 0; i < board->net_count; i++) {
        if (tms_same_name(board->nets[i].pin, rest != NULL ? rest : name) &&
            (rest == NULL || board->nets[i].bus == bus)) {
            *net = i;
            matches++;
        }
    }
    return matches == 1 ? TMS_OK : refuse_net(board, name, matches > 1);
}
