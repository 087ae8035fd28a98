/* The nets of a board: one for each line of each bus. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "api/board/state.h"

void tms_board_update_thresholds(tms_board *board) {
    for (size_t i = 0; i < board->bus_count; i++) {
        const tms_bus_slot *const slot = &board->buses[i];
        double low_max_v = INFINITY;
        double high_min_v = 0;
        for (size_t position = 0; position < slot->bus->device_count; position++) {
            const tms_chip *const chip = (const tms_chip *)slot->bus->devices[position];
            const tms_model *const model = chip->model;
            low_max_v =
                fmin(low_max_v, model->low_max.of_vdd * chip->vdd_v + model->low_max.plus_v);
            high_min_v =
                fmax(high_min_v, model->high_min.of_vdd * chip->vdd_v + model->high_min.plus_v);
        }
        for (size_t line = 0; line < slot->info.net_count; line++) {
            board->nets[slot->info.first_net + line].low_max_v = low_max_v;
            board->nets[slot->info.first_net + line].high_min_v = high_min_v;
        }
    }
}

static void name_nets(tms_board *board) {
    for (size_t net = 0; net < board->net_count; net++) {
        tms_net_info *const info = &board->nets[net];
        info->name = info->pin;
        for (size_t other = 0; other < board->net_count; other++) {
            if (other != net && strcmp(board->nets[other].pin, info->pin) == 0) {
                snprintf(board->net_names[net], sizeof board->net_names[net], "%s.%s",
                         tms_bus_subject(board->buses[info->bus].bus)->name, info->pin);
                info->name = board->net_names[net];
            }
        }
    }
}

void tms_board_wire(tms_board *board) {
    tms_nets nets = {0};
    board->net_count = 0;
    for (size_t i = 0; i < board->bus_count; i++) {
        tms_bus_slot *const slot = &board->buses[i];
        const tms_protocol *const protocol = slot->bus->protocol;
        slot->info.first_net = board->net_count;
        slot->bus->first_net = (uint32_t)board->net_count;
        slot->bus->line_mask = (1U << slot->info.net_count) - 1;
        for (size_t line = 0; line < slot->info.net_count; line++) {
            const tms_line *const spec = &protocol->lines[line];
            nets.pulled_high |= (uint64_t)spec->pulled_high << board->net_count;
            nets.senses_floating |= (uint64_t)protocol->senses_floating << board->net_count;
            board->nets[board->net_count++] = (tms_net_info){
                .pin = spec->name, .bus = i, .role = spec->role, .pulled_high = spec->pulled_high};
        }
    }
    nets.levels = nets.pulled_high;
    nets.strengths.floating = nets.senses_floating;
    board->context->nets = nets;
    name_nets(board);
    tms_board_update_thresholds(board);
    tms_board_restart_buses(board, UINT64_MAX, false);
}
