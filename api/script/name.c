#include "api/script/name.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { NUMBERS_MAX = 8, LOOKUP_STEPS = 16 };

static const tms_name *parse_parts(tms_parser *parser, const char *what, size_t numbers) {
    tms_name name = {.at = parser->at, .text = ""};
    const bool has_text = tms_lex_is_letter(*name.at) || *name.at == '.';
    if (numbers == 0 || has_text) {
        name.text = tms_lex_text(parser, "{=,:<>!(", what);
    }
    if (*parser->at == '{' &&
        tms_lex_within(parser, numbers + 1, NUMBERS_MAX, "numbers in a name")) {
        parser->at++;
        tms_lex_open(parser);
        const tms_expr number = tms_expr_parse(parser, TMS_EXPR_WHOLE);
        tms_lex_close(parser, "}");
        name.number = tms_lex_keep(parser, &number, sizeof number);
        name.rest = parse_parts(parser, what, numbers + 1);
    }
    return tms_lex_keep(parser, &name, sizeof name);
}

const tms_name *tms_name_parse(tms_parser *parser, const char *what) {
    tms_lex_peek(parser);
    return parse_parts(parser, what, 0);
}

bool tms_name_is_next(tms_parser *parser) {
    const char *const at = tms_lex_peek(parser);
    tms_identifier word;
    const char *const end = at + tms_lex_identifier_at(at, &word);
    return *at == '"' || (tms_lex_is_letter(*at) && *end != '(' &&
                          (*end == '{' || tms_lex_variable(parser, word.text) == TMS_NONE));
}

tms_spelling tms_name_spell(tms_player *player, const tms_name *name) {
    tms_spelling spelling = {{0}};
    for (; name != NULL; name = name->rest) {
        char number[24] = "";
        if (name->number != NULL) {
            snprintf(number, sizeof number, "%" PRId64, tms_expr_value(player, name->number));
        }
        const size_t size = strlen(spelling.text);
        snprintf(spelling.text + size, sizeof spelling.text - size, "%s%s", name->text, number);
    }
    tms_play_spend(player, LOOKUP_STEPS + tms_chip_count(player->board) / LOOKUP_STEPS);
    return spelling;
}

size_t tms_name_chip(tms_player *player, const tms_name *name) {
    size_t chip = TMS_NONE;
    const tms_spelling spelling = tms_name_spell(player, name);
    const bool is_found =
        player->status == TMS_OK &&
        tms_play_check(player, name->at, tms_chip_find(player->board, spelling.text, &chip));
    return is_found ? chip : TMS_NONE;
}

bool tms_name_select(tms_player *player, const tms_name *name) {
    const tms_spelling spelling = tms_name_spell(player, name);
    size_t index = 0;
    if (player->status != TMS_OK) {
        return false;
    }
    if (tms_chip_find(player->board, spelling.text, &index) == TMS_OK) {
        tms_play_select(player, index);
        return true;
    }
    const tms_type *const type = tms_type_find(spelling.text, NULL);
    for (size_t chip = 0; type != NULL && chip < tms_chip_count(player->board); chip++) {
        if (tms_chip_type(player->board, chip) == type) {
            tms_play_select(player, chip);
            return false;
        }
    }
    if (tms_play_check(player, name->at, tms_bus_find(player->board, spelling.text, &index)) &&
        index != player->bus) {
        tms_play_select(player, tms_bus_at(player->board, index)->first_chip);
    }
    return false;
}
