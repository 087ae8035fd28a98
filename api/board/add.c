/* Putting chips on a board. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "api/board/spec.h"

static void name_chip(const tms_board *board, const tms_chip_spec *spec, size_t ordinal,
                      char *name) {
    if (spec->name[0] == '\0') {
        snprintf(name, TMS_NAME_SIZE, "u%zu", board->chip_count + ordinal + 1);
    } else if (spec->count == 1) {
        snprintf(name, TMS_NAME_SIZE, "%s", spec->name);
    } else {
        snprintf(name, TMS_NAME_SIZE, "%s%zu", spec->name, ordinal + 1);
    }
}

static tms_status configure(const tms_chip_spec *spec, tms_chip *chip, size_t ordinal,
                            tms_error *error) {
    const tms_key *option = NULL;
    chip->model = spec->model;
    for (size_t i = 0; (option = tms_model_option(spec->model, i)) != NULL; i++) {
        *tms_key_value(option, chip) = spec->values[i];
    }
    return spec->model->configure != NULL ? spec->model->configure(chip, ordinal, error) : TMS_OK;
}

/* Everything that can be wrong is found before the board changes. */
static tms_status check(tms_board *board, const tms_chip_spec *spec) {
    if (board->has_started) {
        return tms_fail(&board->error, TMS_ERR_ARGUMENT,
                        "chips must be added before the board first runs");
    }
    if (board->chip_count + spec->count > TMS_CHIPS_MAX) {
        return tms_fail(&board->error, TMS_ERR_LIMIT, "a board holds at most %d chips",
                        TMS_CHIPS_MAX);
    }
    for (size_t i = 0; spec->name[0] != '\0' && i < spec->count; i++) {
        char name[TMS_NAME_SIZE];
        name_chip(board, spec, i, name);
        const bool is_numbered = (name[0] | 0x20) == 'u' && name[1] != '\0' &&
                                 name[1 + strspn(name + 1, "0123456789")] == '\0';
        const bool is_own_number =
            is_numbered && strtoul(name + 1, NULL, 10) == board->chip_count + i + 1;
        if (is_numbered ? !is_own_number : tms_board_lookup_chip(board, name) != TMS_NONE) {
            return tms_fail(&board->error, TMS_ERR_ARGUMENT,
                            "the name '%s' belongs to another chip%s; choose a different one", name,
                            is_numbered ? ", since uN always means the Nth" : "");
        }
    }
    tms_chip *const trial = calloc(1, spec->model->size);
    if (trial == NULL) {
        return tms_board_out_of_memory(board);
    }
    const tms_status status = configure(spec, trial, spec->count - 1, &board->error);
    free(trial);
    return status;
}

static tms_status open_bus(tms_board *board, tms_bus_kind kind, const char *name) {
    if (board->bus_count == TMS_BUSES_MAX) {
        return tms_fail(&board->error, TMS_ERR_LIMIT, "a board holds at most %d buses",
                        TMS_BUSES_MAX);
    }
    const tms_protocol *const protocol = tms_protocol_of(kind);
    tms_bus *const bus = tms_arena_take(&board->arena, sizeof *bus);
    void *const receiver = tms_arena_take(&board->arena, protocol->receiver_size);
    if (bus == NULL || receiver == NULL) {
        return tms_board_out_of_memory(board);
    }
    *bus = (tms_bus){.protocol = protocol,
                     .context = board->context,
                     .deadline_ps = TMS_NEVER,
                     .receiver = receiver};
    tms_bus_slot *const slot = &board->buses[board->bus_count++];
    *slot =
        (tms_bus_slot){.timer.fire = tms_bus_slot_fire,
                       .board = board,
                       .bus = bus,
                       .info = {.name = slot->name, .kind = kind, .first_chip = board->chip_count}};
    snprintf(slot->name, sizeof slot->name, "%s", name);
    for (size_t i = 0; i < TMS_SENDER_TIMES; i++) {
        slot->sender.times_ps[i] = TMS_NEVER;
    }
    protocol->sender->set_period(&slot->sender, protocol->sender->default_period_ps);
    board->selected[kind] = board->selected[kind] != NULL ? board->selected[kind] : slot;
    return TMS_OK;
}

static tms_status find_bus(tms_board *board, const tms_chip_spec *spec, size_t *bus) {
    const tms_type *const type = &spec->model->type;
    const char *const name = spec->bus[0] != '\0' ? spec->bus : tms_protocol_of(type->bus)->name;
    for (*bus = 0; *bus < board->bus_count; ++*bus) {
        const tms_bus_slot *const slot = &board->buses[*bus];
        if (tms_same_name(slot->name, name)) {
            return slot->info.kind == type->bus
                       ? TMS_OK
                       : tms_fail(&board->error, TMS_ERR_ARGUMENT,
                                  "a %s cannot be on bus '%s', whose chips speak another protocol",
                                  type->title, name);
        }
    }
    return open_bus(board, type->bus, name);
}

static bool make_room(tms_board *board, tms_bus_slot *slot, size_t count) {
    tms_socket **const sockets = tms_reserve(board->sockets, &board->socket_capacity,
                                             board->chip_count + count, sizeof(tms_socket *));
    board->sockets = sockets != NULL ? sockets : board->sockets;
    tms_device **const devices = tms_reserve(slot->bus->devices, &slot->device_capacity,
                                             slot->bus->device_count + count, sizeof(tms_device *));
    slot->bus->devices = devices != NULL ? devices : slot->bus->devices;
    return sockets != NULL && devices != NULL;
}

static bool add_one(tms_board *board, const tms_chip_spec *spec, size_t bus_index, size_t ordinal,
                    const char *name) {
    const tms_model *const model = spec->model;
    const tms_type *const type = &model->type;
    tms_bus_slot *const slot = &board->buses[bus_index];
    tms_bus *const bus = slot->bus;
    tms_chip *const chip = tms_arena_take(&board->arena, model->size);
    if (chip == NULL || !tms_scan_init(&chip->scan, &board->arena, type, model->pulse)) {
        return false;
    }
    tms_socket *const socket =
        calloc(1, sizeof *socket + (size_t)type->rows * type->columns * sizeof(tms_light));
    if (socket == NULL) {
        return false;
    }
    socket->board = board;
    socket->chip = chip;
    memcpy(socket->name, name, strlen(name) + 1);
    chip->scan.meter = socket->meter;
    chip->device = (tms_device){
        .subject = {board->context, type, socket->name, board->chip_count, bus_index, false},
        .port = model->port,
        .bus = bus,
        .position = bus->device_count};
    board->sockets[board->chip_count++] = socket;
    bus->devices[bus->device_count++] = &chip->device;
    slot->info.chip_count++;
    slot->info.net_count = (size_t)tms_later(slot->info.net_count, tms_type_input_count(type));
    configure(spec, chip, ordinal, NULL);
    tms_chip_power_on(chip, 0);
    return bus->protocol->attach(bus, &chip->device, &board->arena);
}

tms_status tms_board_add(tms_board *board, const char *chip) {
    tms_chip_spec spec;
    size_t bus = 0;
    tms_status status = tms_chip_spec_parse(chip, &spec, &board->error);
    status = status == TMS_OK ? check(board, &spec) : status;
    status = status == TMS_OK ? find_bus(board, &spec, &bus) : status;
    if (status != TMS_OK) {
        return status;
    }
    bool has_memory = make_room(board, &board->buses[bus], spec.count);
    for (size_t i = 0; has_memory && i < spec.count; i++) {
        char name[TMS_NAME_SIZE];
        name_chip(board, &spec, spec.name[0] != '\0' ? i : 0, name);
        has_memory = add_one(board, &spec, bus, i, name);
    }
    if (!has_memory) {
        /* The board is half built, and good only for freeing. */
        board->has_started = board->is_stopped = true;
        return tms_board_out_of_memory(board);
    }
    board->has_named_chips |= spec.name[0] != '\0';
    tms_board_wire(board);
    return TMS_OK;
}
