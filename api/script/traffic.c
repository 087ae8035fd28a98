/* What is sent on a bus: write, read, and the parts start, send, bits, stop, reset and break. */
#include <stdlib.h>

#include "api/script/list.h"
#include "api/script/statements.h"

typedef enum { WRITE_TO, WRITE_CODE, WRITE_ADDRESSES, WRITE_PLAIN } write_form;

typedef struct {
    write_form form;
    tms_expr target; /* the I2C address or the start code */
    const tms_item *list;
} write_arguments;

typedef struct {
    tms_expr address;
    tms_expr count;
} read_arguments;

enum {
    I2C = 1U << TMS_BUS_I2C,
    TWOWIRE = 1U << TMS_BUS_TWOWIRE,
    RZ = 1U << TMS_BUS_RZ,
    DMX = 1U << TMS_BUS_DMX,
    READ_BYTES_MAX = 4096,
};

static tms_bus_kind bus_kind(const tms_player *player) {
    return tms_bus_at(player->board, player->bus)->kind;
}

static bool needs_bus(tms_player *player, uint32_t kinds, const char *statement) {
    static const char *const names[] = {[TMS_BUS_I2C] = "an I2C",
                                        [TMS_BUS_TWOWIRE] = "a two-wire",
                                        [TMS_BUS_RZ] = "a return-to-zero",
                                        [TMS_BUS_DMX] = "a DMX512"};
    if ((kinds >> bus_kind(player) & 1) == 0) {
        tms_play_fail(player, player->statement->at, "'%s' does not apply to %s, a %s on %s bus.%s",
                      statement, tms_chip_name(player->board, player->chip),
                      tms_chip_type(player->board, player->chip)->title, names[bus_kind(player)],
                      tms_bus_count(player->board) > 1 ? " Choose another chip with 'use'." : "");
    }
    return player->status == TMS_OK;
}

static bool check(tms_player *player, tms_status status) {
    return tms_play_check(player, player->statement->at, status);
}

static void note_answer(tms_player *player, tms_status status) {
    player->has_i2c_answer = true;
    player->was_acknowledged = status == TMS_OK;
    check(player, status);
}

/* The values of a list, as the senders take them. */
typedef struct {
    void *items; /* NULL after an error */
    size_t count;
} payload;

static payload pack(tms_player *player, const tms_item *list, tms_value_kind kind, size_t bytes) {
    const tms_values *const values = &player->list;
    if (!tms_list_values(player, list, kind, &player->list) ||
        !tms_play_spend(player, 8 * (bytes * values->count + 4))) {
        return (payload){0};
    }
    const payload packed = {.items = calloc(values->count + 1, bytes), .count = values->count};
    if (packed.items == NULL) {
        tms_play_fail_as(player, player->statement->at, TMS_ERR_MEMORY, "out of memory");
        return (payload){0};
    }
    for (size_t i = 0; i < packed.count; i++) {
        if (bytes == 1) {
            ((uint8_t *)packed.items)[i] = (uint8_t)values->items[i];
        } else if (bytes == 2) {
            ((uint16_t *)packed.items)[i] = (uint16_t)values->items[i];
        } else {
            ((uint32_t *)packed.items)[i] = (uint32_t)values->items[i];
        }
    }
    return packed;
}

static payload pack_for_bus(tms_player *player, const tms_item *list) {
    return bus_kind(player) == TMS_BUS_RZ
               ? pack(player, list, (tms_value_kind){"a 32-bit word", UINT32_MAX}, 4)
               : pack(player, list, (tms_value_kind){"a byte", UINT8_MAX}, 1);
}

static uint8_t i2c_address(tms_player *player, const tms_expr *address) {
    return address->op == TMS_OP_NONE
               ? tms_chip_type(player->board, player->chip)->i2c_address
               : (uint8_t)tms_expr_ranged(player, address, 0x7F, "a 7-bit I2C address");
}

static const void *parse_write(tms_parser *parser) {
    static const char *const forms[] = {"to", "code", "addresses", NULL};
    const size_t form = tms_lex_choose(parser, forms);
    write_arguments arguments = {.form = form == TMS_NONE ? WRITE_PLAIN : (write_form)form};
    if (arguments.form == WRITE_TO || arguments.form == WRITE_CODE) {
        arguments.target = tms_expr_parse(parser, TMS_EXPR_ITEM);
        if (!tms_lex_accept(parser, ":")) {
            tms_lex_accept(parser, ",");
        }
        arguments.list = tms_list_parse(parser);
    } else {
        arguments.list = tms_list_parse_some(parser, "the values to write");
    }
    return tms_lex_keep(parser, &arguments, sizeof arguments);
}

static void write_addresses(tms_player *player, const tms_item *list) {
    const payload data = pack(player, list, (tms_value_kind){"a DMX address", 4096}, 2);
    if (data.items != NULL && tms_play_spend(player, 128 * data.count)) {
        check(player, tms_dmx_write_addresses(player->board, data.items, data.count));
    }
    free(data.items);
}

static void write_data(tms_player *player, const write_arguments *write) {
    tms_board *const board = player->board;
    const tms_bus_kind kind = bus_kind(player);
    const uint8_t target =
        kind == TMS_BUS_I2C
            ? i2c_address(player, &write->target)
            : (uint8_t)tms_expr_ranged(player, &write->target, UINT8_MAX, "a start code");
    const payload data = pack_for_bus(player, write->list);
    if (data.items == NULL) {
        return;
    }
    switch (kind) {
    case TMS_BUS_I2C:
        note_answer(player, tms_i2c_write(board, target, data.items, data.count));
        break;
    case TMS_BUS_TWOWIRE:
        check(player, tms_twowire_write(board, data.items, data.count));
        break;
    case TMS_BUS_RZ:
        check(player, tms_rz_write(board, data.items, data.count));
        break;
    case TMS_BUS_DMX:
        check(player, tms_dmx_write(board, target, data.items, data.count));
        break;
    }
    free(data.items);
}

static void play_write(tms_player *player, const void *arguments) {
    const write_arguments *const write = arguments;
    if (write->form == WRITE_ADDRESSES) {
        if (needs_bus(player, DMX, "write addresses")) {
            write_addresses(player, write->list);
        }
    } else if ((write->form != WRITE_TO || needs_bus(player, I2C, "write to")) &&
               (write->form != WRITE_CODE || needs_bus(player, DMX, "write code"))) {
        write_data(player, write);
    }
}

static const void *parse_read(tms_parser *parser) {
    read_arguments arguments = {.count = {.op = TMS_OP_CONSTANT, .constant = 1}};
    if (tms_lex_accept(parser, "from")) {
        arguments.address = tms_expr_parse(parser, TMS_EXPR_ITEM);
        tms_lex_accept(parser, ",");
    }
    if (!tms_lex_at_end(parser)) {
        arguments.count = tms_expr_parse(parser, TMS_EXPR_WHOLE);
    }
    if (arguments.address.op == TMS_OP_NONE && tms_lex_accept(parser, "from")) {
        arguments.address = tms_expr_parse(parser, TMS_EXPR_WHOLE);
    }
    return tms_lex_keep(parser, &arguments, sizeof arguments);
}

static void play_read(tms_player *player, const void *arguments) {
    const read_arguments *const read = arguments;
    const uint8_t address = i2c_address(player, &read->address);
    const size_t count = (size_t)tms_expr_ranged(player, &read->count, READ_BYTES_MAX, "a count");
    uint8_t bytes[READ_BYTES_MAX];
    if (needs_bus(player, I2C, "read") && tms_play_spend(player, 8 * (count + 4))) {
        note_answer(player, tms_i2c_read(player->board, address, bytes, count));
    }
}

static const void *parse_values(tms_parser *parser) {
    return tms_list_parse_some(parser, "the values to send");
}

static void play_send(tms_player *player, const void *list) {
    tms_board *const board = player->board;
    const tms_bus_kind kind = bus_kind(player);
    const payload data = pack_for_bus(player, list);
    const uint8_t *const bytes = data.items;
    if (kind == TMS_BUS_DMX && bytes != NULL) {
        check(player, tms_dmx_put(board, bytes, data.count));
    }
    for (size_t i = 0; i < data.count && player->status == TMS_OK; i++) {
        if (kind == TMS_BUS_I2C) {
            note_answer(player, tms_i2c_put(board, bytes[i]));
        } else if (kind == TMS_BUS_TWOWIRE) {
            check(player, tms_twowire_put_bits(board, bytes[i], 8));
        } else if (kind == TMS_BUS_RZ) {
            check(player, tms_rz_put_bits(board, ((const uint32_t *)data.items)[i], 32));
        }
    }
    free(data.items);
}

static void play_bits(tms_player *player, const void *list) {
    tms_board *const board = player->board;
    const tms_bus_kind kind = bus_kind(player);
    if (!needs_bus(player, I2C | TWOWIRE | RZ, "bits") ||
        !tms_list_values(player, list, (tms_value_kind){"a bit", 1}, &player->list)) {
        return;
    }
    for (size_t i = 0; i < player->list.count && tms_play_spend(player, 4); i++) {
        const uint8_t bit = player->list.items[i] != 0 ? UINT8_MAX : 0;
        check(player, kind == TMS_BUS_I2C       ? tms_i2c_put_bits(board, bit, 1)
                      : kind == TMS_BUS_TWOWIRE ? tms_twowire_put_bits(board, bit, 1)
                                                : tms_rz_put_bits(board, bit & 1U, 1));
    }
}

/* Sends a condition that begins or ends a transfer, if the bus is one of `kinds`. */
static void send_condition(tms_player *player, uint32_t kinds, tms_status send(tms_board *board)) {
    if (needs_bus(player, kinds, player->statement->verb->name) && tms_play_spend(player, 16)) {
        check(player, send(player->board));
    }
}

static void play_start(tms_player *player, const void *arguments) {
    (void)arguments;
    send_condition(player, I2C | TWOWIRE,
                   bus_kind(player) == TMS_BUS_I2C ? tms_i2c_start : tms_twowire_start);
}

static void play_stop(tms_player *player, const void *arguments) {
    (void)arguments;
    send_condition(player, I2C | TWOWIRE,
                   bus_kind(player) == TMS_BUS_I2C ? tms_i2c_stop : tms_twowire_stop);
}

static const void *parse_low(tms_parser *parser) {
    if (tms_lex_is_digit(*tms_lex_peek(parser))) {
        tms_lex_fail(parser, parser->at,
                     "its length is a bus time. Set it first, as in 'bus reset=300us' or 'bus "
                     "break=100us'.");
    }
    return NULL;
}

static void play_reset(tms_player *player, const void *arguments) {
    (void)arguments;
    send_condition(player, RZ, tms_rz_reset);
}

static void play_break(tms_player *player, const void *arguments) {
    (void)arguments;
    send_condition(player, DMX, tms_dmx_break);
}

const tms_verb *tms_traffic_verbs(void) {
    static const tms_verb verbs[] = {
        {"write", parse_write, play_write, true},
        {"read", parse_read, play_read, true},
        {"send", parse_values, play_send, true},
        {"bits", parse_values, play_bits, true},
        {"start", tms_statement_parse_nothing, play_start, true},
        {"stop", tms_statement_parse_nothing, play_stop, true},
        {"reset", parse_low, play_reset, true},
        {"break", parse_low, play_break, true},
        {0},
    };
    return verbs;
}
