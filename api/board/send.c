/* Connects the bus masters to a board. */
#include <math.h>

#include "api/board/state.h"
#include "protocols/dmx_record.h"

/* One call's use of a bus. After a failure the wire takes steps and drops them. */
typedef struct {
    tms_wire wire; /* first, so that its callbacks lead here */
    tms_board *board;
    tms_bus_slot *slot;
    tms_status status;
} sending;

static void flush(tms_wire *wire) {
    sending *const self = (sending *)wire;
    if (self->status == TMS_OK) {
        self->status = tms_board_take_steps(self->board, wire->steps, wire->count);
    }
    wire->count = 0;
}

static tms_status finish(sending *self) {
    flush(&self->wire);
    if (self->status == TMS_OK) {
        self->status = tms_advance_to(self->board, self->wire.now_ps);
    }
    return self->status;
}

static bool sense(tms_wire *wire, uint32_t line) {
    sending *const self = (sending *)wire;
    return finish(self) != TMS_OK || tms_net_level(self->board, wire->first_net + line);
}

static tms_status begin(sending *self, tms_board *board, tms_bus_kind kind) {
    self->board = board;
    self->slot = board->selected[kind];
    if (self->slot == NULL) {
        tms_fail(&board->error, TMS_ERR_ARGUMENT, "the board has no chip on a bus of kind '%s'",
                 tms_protocol_of(kind)->name);
        return TMS_ERR_ARGUMENT;
    }
    const tms_bus *const bus = self->slot->bus;
    const uint64_t lines = (uint64_t)bus->protocol->sender->lines << bus->first_net;
    const uint64_t open_drain = (uint64_t)bus->protocol->sender->open_drain << bus->first_net;
    self->status = tms_board_set_strengths(
        board, tms_nets_strengths(&board->context->nets, lines, lines, open_drain));
    self->wire.now_ps = board->kernel.now_ps;
    self->wire.levels = board->context->nets.levels;
    self->wire.first_net = bus->first_net;
    self->wire.count = 0;
    self->wire.flush = flush;
    self->wire.sense = sense;
    return self->status;
}

static tms_bus_slot *slot_at(tms_board *board, size_t bus) {
    if (bus >= board->bus_count) {
        tms_fail(&board->error, TMS_ERR_ARGUMENT,
                 "there is no bus %zu: the board has %zu, counted from 0", bus, board->bus_count);
        return NULL;
    }
    return &board->buses[bus];
}

tms_status tms_bus_select(tms_board *board, size_t bus) {
    tms_bus_slot *const slot = slot_at(board, bus);
    if (slot == NULL) {
        return TMS_ERR_ARGUMENT;
    }
    board->selected[slot->info.kind] = slot;
    return TMS_OK;
}

tms_status tms_bus_set_rate(tms_board *board, size_t bus, double rate_hz) {
    tms_bus_slot *const slot = slot_at(board, bus);
    if (slot == NULL) {
        return TMS_ERR_ARGUMENT;
    }
    if (!(rate_hz >= 1 && rate_hz <= 1e9)) {
        return tms_fail(&board->error, TMS_ERR_ARGUMENT, "a bus rate must be from 1 Hz to 1 GHz");
    }
    slot->bus->protocol->sender->set_period(&slot->sender, (tms_ps)llround(1e12 / rate_hz));
    return TMS_OK;
}

tms_status tms_bus_set_time(tms_board *board, size_t bus, const char *name, tms_ps time_ps) {
    tms_bus_slot *const slot = slot_at(board, bus);
    if (slot == NULL) {
        return TMS_ERR_ARGUMENT;
    }
    const char *const *const names = slot->bus->protocol->sender->time_names;
    tms_suggestion suggestion = {.typed = name};
    char all[120] = "";
    for (size_t i = 0; i < TMS_SENDER_TIMES && names[i] != NULL; i++) {
        if (tms_same_name(names[i], name)) {
            slot->sender.times_ps[i] = tms_earlier(time_ps, TMS_TIME_MAX);
            return TMS_OK;
        }
    }
    for (size_t i = 0; i < TMS_SENDER_TIMES && names[i] != NULL; i++) {
        tms_list_name(all, sizeof all, names[i]);
        tms_suggest(&suggestion, names[i]);
    }
    return tms_fail(&board->error, TMS_ERR_ARGUMENT,
                    "bus '%s' has no time '%.60s'.%s Its times are %s.", slot->name, name,
                    suggestion.hint, all);
}

static tms_status clocked_start(tms_board *board, tms_bus_kind kind) {
    sending self;
    const tms_status status = begin(&self, board, kind);
    if (status == TMS_OK) {
        tms_send_start(&self.slot->sender, &self.wire);
    }
    return status == TMS_OK ? finish(&self) : status;
}

static tms_status clocked_stop(tms_board *board, tms_bus_kind kind) {
    sending self;
    const tms_status status = begin(&self, board, kind);
    if (status == TMS_OK) {
        tms_send_stop(&self.slot->sender, &self.wire);
    }
    return status == TMS_OK ? finish(&self) : status;
}

static tms_status check_bit_count(tms_board *board, uint32_t count, uint32_t most) {
    return count <= most ? TMS_OK
                         : tms_fail(&board->error, TMS_ERR_ARGUMENT,
                                    "at most %u bits can be sent at a time, not %u", most, count);
}

static tms_status clocked_bits(tms_board *board, tms_bus_kind kind, uint8_t byte, uint32_t count) {
    sending self;
    tms_status status = check_bit_count(board, count, 8);
    status = status == TMS_OK ? begin(&self, board, kind) : status;
    if (status == TMS_OK) {
        tms_send_bits(&self.slot->sender, &self.wire, byte, count);
    }
    return status == TMS_OK ? finish(&self) : status;
}

tms_status tms_i2c_start(tms_board *board) {
    return clocked_start(board, TMS_BUS_I2C);
}

tms_status tms_i2c_stop(tms_board *board) {
    return clocked_stop(board, TMS_BUS_I2C);
}

tms_status tms_i2c_put_bits(tms_board *board, uint8_t byte, uint32_t count) {
    return clocked_bits(board, TMS_BUS_I2C, byte, count);
}

tms_status tms_i2c_put(tms_board *board, uint8_t byte) {
    sending self;
    tms_status status = begin(&self, board, TMS_BUS_I2C);
    if (status != TMS_OK) {
        return status;
    }
    tms_send_bits(&self.slot->sender, &self.wire, byte, 8);
    const bool is_refused = tms_send_read_clock(&self.slot->sender, &self.wire);
    status = finish(&self);
    return status == TMS_OK && is_refused
               ? tms_fail(&board->error, TMS_NACK, "no chip acknowledged the byte 0x%02X", byte)
               : status;
}

tms_status tms_i2c_get(tms_board *board, uint8_t *byte, bool acknowledge) {
    sending self;
    const tms_status status = begin(&self, board, TMS_BUS_I2C);
    if (status != TMS_OK) {
        return status;
    }
    *byte = 0;
    for (uint32_t bit = 0; bit < 8; bit++) {
        *byte = (uint8_t)(*byte << 1 | tms_send_read_clock(&self.slot->sender, &self.wire));
    }
    tms_send_bits(&self.slot->sender, &self.wire, acknowledge ? 0 : 0x80, 1);
    return finish(&self);
}

static tms_status i2c_call(tms_board *board, uint8_t address, bool is_read) {
    if (address > 0x7F) {
        return tms_fail(
            &board->error, TMS_ERR_ARGUMENT,
            "0x%02X is no 7-bit I2C address. If it includes the write bit, pass 0x%02X.", address,
            address >> 1);
    }
    const tms_status status = tms_i2c_start(board);
    return status == TMS_OK ? tms_i2c_put(board, (uint8_t)(address << 1 | is_read)) : status;
}

static tms_status i2c_hang_up(tms_board *board, tms_status status) {
    const tms_status stopped =
        status == TMS_OK || status == TMS_NACK ? tms_i2c_stop(board) : status;
    return stopped == TMS_OK ? status : stopped;
}

tms_status tms_i2c_write(tms_board *board, uint8_t address, const uint8_t *bytes, size_t count) {
    tms_status status = i2c_call(board, address, false);
    for (size_t i = 0; i < count && status == TMS_OK; i++) {
        status = tms_i2c_put(board, bytes[i]);
    }
    return i2c_hang_up(board, status);
}

tms_status tms_i2c_read(tms_board *board, uint8_t address, uint8_t *bytes, size_t count) {
    tms_status status = i2c_call(board, address, true);
    for (size_t i = 0; i < count; i++) {
        bytes[i] = 0xFF;
        status = status == TMS_OK ? tms_i2c_get(board, &bytes[i], i + 1 < count) : status;
    }
    return i2c_hang_up(board, status);
}

tms_status tms_twowire_start(tms_board *board) {
    return clocked_start(board, TMS_BUS_TWOWIRE);
}

tms_status tms_twowire_stop(tms_board *board) {
    return clocked_stop(board, TMS_BUS_TWOWIRE);
}

tms_status tms_twowire_put_bits(tms_board *board, uint8_t byte, uint32_t count) {
    return clocked_bits(board, TMS_BUS_TWOWIRE, byte, count);
}

tms_status tms_twowire_write(tms_board *board, const uint8_t *bytes, size_t count) {
    tms_status status = tms_twowire_start(board);
    for (size_t i = 0; i < count && status == TMS_OK; i++) {
        status = tms_twowire_put_bits(board, bytes[i], 8);
    }
    return status == TMS_OK ? tms_twowire_stop(board) : status;
}

tms_status tms_rz_put_bits(tms_board *board, uint32_t word, uint32_t count) {
    sending self;
    tms_status status = check_bit_count(board, count, 32);
    status = status == TMS_OK ? begin(&self, board, TMS_BUS_RZ) : status;
    if (status == TMS_OK) {
        tms_send_rz_bits(&self.slot->sender, &self.wire, word, count);
    }
    return status == TMS_OK ? finish(&self) : status;
}

tms_status tms_rz_write(tms_board *board, const uint32_t *words, size_t count) {
    sending self;
    const tms_status status = begin(&self, board, TMS_BUS_RZ);
    if (status != TMS_OK) {
        return status;
    }
    for (size_t i = 0; i < count; i++) {
        tms_send_rz_bits(&self.slot->sender, &self.wire, words[i], 32);
    }
    tms_send_rz_reset(&self.slot->sender, &self.wire, self.slot->info.chip_count);
    return finish(&self);
}

tms_status tms_rz_reset(tms_board *board) {
    return tms_rz_write(board, NULL, 0);
}

tms_status tms_dmx_break(tms_board *board) {
    sending self;
    const tms_status status = begin(&self, board, TMS_BUS_DMX);
    if (status == TMS_OK) {
        tms_send_dmx_break(&self.slot->sender, &self.wire);
    }
    return status == TMS_OK ? finish(&self) : status;
}

tms_status tms_dmx_put(tms_board *board, const uint8_t *slots, size_t count) {
    sending self;
    const tms_status status = begin(&self, board, TMS_BUS_DMX);
    if (status == TMS_OK) {
        tms_send_dmx_slots(&self.slot->sender, &self.wire, slots, count);
    }
    return status == TMS_OK ? finish(&self) : status;
}

tms_status tms_dmx_write(tms_board *board, uint8_t start_code, const uint8_t *slots, size_t count) {
    tms_status status = tms_dmx_break(board);
    status = status == TMS_OK ? tms_dmx_put(board, &start_code, 1) : status;
    return status == TMS_OK ? tms_dmx_put(board, slots, count) : status;
}

tms_status tms_dmx_write_addresses(tms_board *board, const uint16_t *addresses, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (addresses[i] < 1 || addresses[i] > TMS_DMX_CHANNELS) {
            return tms_fail(&board->error, TMS_ERR_ARGUMENT,
                            "a DMX address must be from 1 to %d, not %u", TMS_DMX_CHANNELS,
                            addresses[i]);
        }
    }
    sending self;
    const tms_status status = begin(&self, board, TMS_BUS_DMX);
    if (status == TMS_OK) {
        tms_send_dmx_addresses(&self.slot->sender, &self.wire, addresses, count);
    }
    return status == TMS_OK ? finish(&self) : status;
}
