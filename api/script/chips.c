/* The chips of a script and their surroundings: chip, board, use, temp, vdd, power and damage. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "api/internal.h"
#include "api/script/name.h"
#include "api/script/statements.h"

enum { CHIP_TEXT_MAX = 1000 };

typedef struct {
    const char *key;
    const tms_name *chip; /* NULL for every chip */
    tms_expr value;
    double scale;
} setting;

static void declare(tms_parser *parser, const char *at, const char *text, bool is_file) {
    if (parser->blocks > 0 || parser->progress.has_driven) {
        tms_lex_fail(parser, at,
                     "chips must be named at the top of the script, outside any loop. Name them "
                     "all there, and choose between them with 'use u2'.");
    }
    const tms_script_chips line = {
        .text = text, .is_file = is_file, .at = at, .file = parser->progress.file};
    tms_script_chips *const kept = tms_lex_keep(parser, &line, sizeof line);
    if (kept != NULL) {
        *parser->chips_end = kept;
        parser->chips_end = &kept->next;
    }
}

static const void *parse_chip(tms_parser *parser) {
    const char *const at = tms_lex_peek(parser);
    char text[CHIP_TEXT_MAX + 2];
    snprintf(text, sizeof text, "%s", tms_lex_text(parser, ":,", "a chip type such as tm2665"));
    tms_lex_accept(parser, ":");
    for (char separator = ':'; !tms_lex_at_end(parser); separator = ',') {
        const char *const option = parser->at;
        const char *const key = tms_lex_text(parser, "=,", "an option such as count=4");
        if (!tms_lex_accept(parser, "=")) {
            tms_lex_fail(parser, option,
                         "'%s' is not an option. Write one as key=value, such as count=4.", key);
        }
        const char *const value = tms_lex_text(parser, ",", "the option's value");
        const size_t size = strlen(text);
        snprintf(text + size, sizeof text - size, "%c%s=%s", separator, key, value);
        tms_lex_accept(parser, ",");
    }
    tms_lex_within(parser, strlen(text), CHIP_TEXT_MAX, "bytes in a chip's options");
    declare(parser, at, tms_lex_keep_text(parser, text, strlen(text)), false);
    return NULL;
}

static const void *parse_board(tms_parser *parser) {
    const char *const at = tms_lex_peek(parser);
    declare(parser, at, tms_lex_path(parser), true);
    return NULL;
}

static tms_status add_line(const tms_script *script, const tms_script_chips *line, tms_board *board,
                           tms_error *error) {
    const tms_status status =
        line->is_file ? tms_board_load(board, line->text) : tms_board_add(board, line->text);
    return status == TMS_OK
               ? TMS_OK
               : tms_script_fail(script, line->at, error, status, tms_board_error(board));
}

/* The chips that were on the board before this file named any. */
typedef struct {
    size_t count;
    bool is_taken[TMS_CHIPS_MAX];
} stand_ins;

/* Pairs the chips of `wanted` with stand-ins of their types; returns whether any was found. */
static bool take_stand_ins(stand_ins *earlier, const tms_board *board, const tms_board *wanted) {
    bool any = false;
    for (size_t i = 0; tms_type_at(i) != NULL; i++) {
        size_t count = 0;
        for (size_t chip = 0; chip < tms_chip_count(wanted); chip++) {
            count += tms_chip_type(wanted, chip) == tms_type_at(i) ? 1 : 0;
        }
        for (size_t chip = 0; chip < earlier->count && count > 0; chip++) {
            if (!earlier->is_taken[chip] && tms_chip_type(board, chip) == tms_type_at(i)) {
                earlier->is_taken[chip] = any = true;
                count--;
            }
        }
    }
    return any;
}

static tms_status add_unless_present(const tms_script *script, const tms_script_chips *line,
                                     tms_board *board, stand_ins *earlier) {
    tms_error *const error = tms_board_error_slot(board);
    tms_board *const wanted = tms_board_new();
    if (wanted == NULL) {
        return tms_fail(error, TMS_ERR_MEMORY, "out of memory");
    }
    const tms_status status = add_line(script, line, wanted, error);
    const bool is_present = status == TMS_OK && take_stand_ins(earlier, board, wanted);
    tms_board_free(wanted);
    if (!is_present) {
        return status == TMS_OK ? add_line(script, line, board, error) : status;
    }
    if (!line->is_file && strchr(line->text, ':') == NULL) {
        return TMS_OK;
    }
    return tms_remark_add(board, TMS_NOTE, "%s: the chips named earlier are used in place of %s",
                          line->file->name, line->text);
}

tms_status tms_script_add_chips(const tms_script *script, tms_board *board) {
    stand_ins earlier = {0};
    const tms_script_file *file = NULL;
    tms_status status = TMS_OK;
    for (const tms_script_chips *line = script->chips; line != NULL && status == TMS_OK;
         line = line->next) {
        if (line->file != file) {
            file = line->file;
            earlier = (stand_ins){.count = tms_chip_count(board)};
        }
        status = earlier.count == 0 ? add_line(script, line, board, tms_board_error_slot(board))
                                    : add_unless_present(script, line, board, &earlier);
    }
    return status;
}

size_t tms_script_first_chip(const tms_script *script, const tms_board *board) {
    tms_identifier type = {{0}};
    if (script->chips != NULL && !script->chips->is_file) {
        tms_lex_identifier_at(script->chips->text, &type);
    }
    for (size_t chip = 0; chip < tms_chip_count(board); chip++) {
        if (tms_same_name(tms_chip_type(board, chip)->name, type.text)) {
            return chip;
        }
    }
    return 0;
}

static const void *parse_use(tms_parser *parser) {
    return tms_name_parse(parser, "the name of a chip or a bus");
}

/* Another chip that takes whatever is written to the one in use, or TMS_NONE. */
static size_t find_sharer(const tms_player *player) {
    const tms_board *const board = player->board;
    const tms_bus_info *const bus = tms_bus_at(board, player->bus);
    const uint8_t address = tms_chip_type(board, player->chip)->i2c_address;
    const bool may_share =
        bus->chip_count > 1 && (bus->kind == TMS_BUS_I2C || bus->kind == TMS_BUS_TWOWIRE);
    for (size_t chip = bus->first_chip; may_share && chip < tms_chip_count(board); chip++) {
        if (chip != player->chip && tms_chip_bus(board, chip) == player->bus &&
            tms_chip_type(board, chip)->i2c_address == address) {
            return chip;
        }
    }
    return TMS_NONE;
}

static void play_use(tms_player *player, const void *name) {
    const bool is_chip = tms_name_select(player, name);
    const size_t other = is_chip && !player->has_noted_sharing ? find_sharer(player) : TMS_NONE;
    if (other == TMS_NONE) {
        return;
    }
    const tms_statement *const statement = player->statement;
    tms_board *const board = player->board;
    player->has_noted_sharing = true;
    tms_play_check(player, statement->at,
                   tms_remark_add(board, TMS_NOTE,
                                  "%s:%" PRIu32 ": what is written to %s also reaches %s: they "
                                  "share a bus, and no address tells them apart. Give each its "
                                  "own, as in 'chip %s bus=second'.",
                                  statement->origin.file, statement->origin.line,
                                  tms_chip_name(board, player->chip), tms_chip_name(board, other),
                                  tms_chip_type(board, player->chip)->name));
}

/* "[CHIP] [FILLER] VALUE" */
static setting parse_setting(tms_parser *parser, const char *key, const char *filler) {
    setting arguments = {.key = key, .scale = 1};
    if (tms_name_is_next(parser)) {
        arguments.chip = tms_name_parse(parser, "the name of a chip");
    }
    tms_lex_accept(parser, filler);
    arguments.value = tms_expr_parse(parser, TMS_EXPR_REAL);
    return arguments;
}

static const void *parse_temp(tms_parser *parser) {
    static const char *const units[] = {"c",
                                        "\xC2\xB0"
                                        "c",
                                        "\xC2\xBA"
                                        "c",
                                        "\xE2\x84\x83", NULL};
    const setting arguments = parse_setting(parser, "temp", "=");
    tms_lex_choose(parser, units);
    return tms_lex_keep(parser, &arguments, sizeof arguments);
}

static const void *parse_vdd(tms_parser *parser) {
    setting arguments = parse_setting(parser, "vdd", "=");
    if (!tms_lex_accept(parser, "v") && tms_lex_accept(parser, "mv")) {
        arguments.scale = 1e-3;
    }
    return tms_lex_keep(parser, &arguments, sizeof arguments);
}

static const void *parse_damage(tms_parser *parser) {
    tms_lex_accept(parser, "eeprom");
    const setting arguments = parse_setting(parser, "damage", "eeprom");
    return tms_lex_keep(parser, &arguments, sizeof arguments);
}

/* What it costs to visit every chip. */
static bool spend_on_chips(tms_player *player) {
    return tms_play_spend(player, 64 * tms_chip_count(player->board));
}

static void play_setting(tms_player *player, const void *arguments) {
    const setting *const set = arguments;
    const size_t chip = set->chip != NULL ? tms_name_chip(player, set->chip) : TMS_NONE;
    const double value = tms_expr_real(player, &set->value) * set->scale;
    if (spend_on_chips(player)) {
        tms_play_check(player, set->value.at, tms_chip_set(player->board, chip, set->key, value));
    }
}

static const void *parse_power(tms_parser *parser) {
    tms_lex_accept(parser, "-");
    tms_lex_require(parser, "cycle");
    return NULL;
}

static void play_power(tms_player *player, const void *arguments) {
    (void)arguments;
    if (spend_on_chips(player)) {
        tms_play_check(player, player->statement->at, tms_power_cycle(player->board));
    }
}

const tms_verb *tms_chip_verbs(void) {
    static const tms_verb verbs[] = {
        {"chip", parse_chip, NULL, false},
        {"board", parse_board, NULL, false},
        {"use", parse_use, play_use, false},
        {"temp", parse_temp, play_setting, true},
        {"temperature", parse_temp, play_setting, true},
        {"vdd", parse_vdd, play_setting, true},
        {"supply", parse_vdd, play_setting, true},
        {"damage", parse_damage, play_setting, true},
        {"power", parse_power, play_power, true},
        {0},
    };
    return verbs;
}
