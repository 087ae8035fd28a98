/* Time and single edges: bus, wait, measure and pin. */
#include <string.h>

#include "api/script/name.h"
#include "api/script/statements.h"

/* One "NAME VALUE" of a `bus` or `pin` statement. */
typedef struct pair {
    const tms_name *name;
    tms_expr value;
    const struct pair *next;
} pair;

typedef struct {
    const tms_name *bus;
    tms_expr rate;
    double unit_hz;
    const pair *times;
} bus_arguments;

typedef struct {
    bool is_absolute;
    tms_expr time;
} wait_arguments;

static const pair *parse_pairs(tms_parser *parser, const char *what,
                               tms_expr parse_value(tms_parser *parser)) {
    const pair *first = NULL;
    const pair **end = &first;
    do {
        pair one = {.name = tms_name_parse(parser, what)};
        tms_lex_accept(parser, "=");
        one.value = parse_value(parser);
        tms_lex_accept(parser, ",");
        pair *const kept = tms_lex_keep(parser, &one, sizeof one);
        if (kept != NULL) {
            *end = kept;
            end = &kept->next;
        }
    } while (!tms_lex_at_end(parser));
    return first;
}

/* In "bus period=period" the first word is no variable. */
static bool is_time_name_next(tms_parser *parser) {
    tms_identifier word;
    const char *const at = tms_lex_peek(parser);
    const char *const end = at + tms_lex_identifier_at(at, &word);
    return tms_name_is_next(parser) || (end != at && end[strspn(end, " ")] == '=');
}

/* Tells "i2c 400kHz" and "u2 low 1us" from "low 1us". */
static bool is_bus_name_next(tms_parser *parser) {
    if (!tms_name_is_next(parser)) {
        return false;
    }
    const char *const start = parser->at;
    tms_name_parse(parser, "the name of a bus");
    bool is_bus = tms_lex_at_end(parser) || is_time_name_next(parser);
    double number = 0;
    const char *const unit = tms_parse_number(parser->at, &number);
    if (unit != NULL) {
        parser->at = unit;
        is_bus = tms_expr_accept_rate_unit(parser) > 0;
    }
    parser->at = start;
    return is_bus;
}

static const void *parse_bus(tms_parser *parser) {
    bus_arguments arguments = {0};
    if (tms_lex_at_end(parser)) {
        tms_lex_expected(parser, "a rate such as 400kHz, or a time such as low=1us", NULL);
    }
    static const char *const rate_words[] = {"rate", "speed", "baud", "freq", "clock=", NULL};
    if (tms_lex_choose(parser, rate_words) == TMS_NONE && is_bus_name_next(parser)) {
        arguments.bus = tms_name_parse(parser, "the name of a bus");
        tms_lex_choose(parser, rate_words);
    }
    tms_lex_accept(parser, "=");
    if (!tms_lex_at_end(parser) && !is_time_name_next(parser)) {
        arguments.rate = tms_expr_parse(parser, TMS_EXPR_REAL);
        arguments.unit_hz = tms_expr_accept_rate_unit(parser);
        if (arguments.unit_hz == 0 && !tms_lex_at_end(parser)) {
            tms_lex_expected(parser, "a unit such as kHz", (const char *[]){"kHz", "MHz", NULL});
        }
        tms_lex_accept(parser, ",");
    }
    if (!tms_lex_at_end(parser)) {
        arguments.times = parse_pairs(parser, "the name of a bus time", tms_expr_parse_time);
    }
    return tms_lex_keep(parser, &arguments, sizeof arguments);
}

static void play_bus(tms_player *player, const void *arguments) {
    const bus_arguments *const set = arguments;
    if (set->bus != NULL) {
        tms_name_select(player, set->bus);
    }
    if (set->rate.op != TMS_OP_NONE) {
        const double rate_hz =
            tms_expr_real(player, &set->rate) * (set->unit_hz > 0 ? set->unit_hz : 1);
        if (tms_play_spend(player, 16)) {
            tms_play_check(player, set->rate.at,
                           tms_bus_set_rate(player->board, player->bus, rate_hz));
        }
    }
    for (const pair *time = set->times; time != NULL; time = time->next) {
        const tms_spelling name = tms_name_spell(player, time->name);
        const tms_ps time_ps = tms_expr_time(player, &time->value);
        if (player->status == TMS_OK) {
            tms_play_check(player, time->name->at,
                           tms_bus_set_time(player->board, player->bus, name.text, time_ps));
        }
    }
}

static const void *parse_wait(tms_parser *parser) {
    wait_arguments arguments = {.is_absolute = tms_lex_accept(parser, "until")};
    arguments.time = tms_expr_parse_time(parser);
    return tms_lex_keep(parser, &arguments, sizeof arguments);
}

static void play_wait(tms_player *player, const void *arguments) {
    const wait_arguments *const wait = arguments;
    const tms_ps time_ps = tms_expr_time(player, &wait->time);
    const tms_ps now_ps = tms_now(player->board);
    if (wait->is_absolute && time_ps < now_ps) {
        tms_play_fail(player, wait->time.at, "%s has passed: the time is already %s",
                      tms_time_text(time_ps).text, tms_time_text(now_ps).text);
    }
    if (tms_play_spend(player, 4)) {
        const tms_ps duration_ps = wait->is_absolute ? time_ps - now_ps : time_ps;
        tms_play_check(player, wait->time.at, tms_advance(player->board, duration_ps));
    }
}

static const void *parse_measure(tms_parser *parser) {
    return tms_lex_at_end(parser) ? NULL : parse_wait(parser);
}

static void play_measure(tms_player *player, const void *wait) {
    tms_light_start(player->board);
    player->measure_start_ps = tms_now(player->board);
    if (tms_play_spend(player, 64 * tms_chip_count(player->board)) && wait != NULL) {
        play_wait(player, wait);
    }
}

/* The value is 0 or 1, or is left out for a pin that is released. */
static tms_expr parse_drive(tms_parser *parser) {
    static const char *const drives[] = {"low", "high", "release", "released", NULL};
    const size_t drive = tms_lex_choose(parser, drives);
    if (drive != TMS_NONE) {
        return (tms_expr){.op = drive < 2 ? TMS_OP_CONSTANT : TMS_OP_NONE,
                          .constant = (int64_t)drive};
    }
    if (tms_lex_at_end(parser) || tms_name_is_next(parser)) {
        tms_lex_expected(parser, "low, high or release", drives);
    }
    return tms_expr_parse(parser, TMS_EXPR_WHOLE);
}

static const void *parse_pin(tms_parser *parser) {
    return parse_pairs(parser, "the name of a pin", parse_drive);
}

/* A bare name means the pin of the bus in use, where two buses have one so named. */
static size_t find_net(tms_player *player, const tms_name *name) {
    const tms_spelling spelling = tms_name_spell(player, name);
    const tms_bus_info *const bus = tms_bus_at(player->board, player->bus);
    for (size_t net = bus->first_net; net < bus->first_net + bus->net_count; net++) {
        if (tms_same_name(tms_net_at(player->board, net)->pin, spelling.text)) {
            return net;
        }
    }
    size_t net = 0;
    const bool is_found =
        player->status == TMS_OK &&
        tms_play_check(player, name->at, tms_net_find(player->board, spelling.text, &net));
    return is_found ? net : 0;
}

static void play_pin(tms_player *player, const void *arguments) {
    uint64_t mask = 0;
    uint64_t high = 0;
    uint64_t released = 0;
    for (const pair *pin = arguments; pin != NULL; pin = pin->next) {
        const uint64_t bit = UINT64_C(1) << find_net(player, pin->name);
        if ((mask & bit) != 0) {
            tms_play_fail(player, pin->name->at, "this pin is named twice in one statement");
        }
        mask |= bit;
        high |= tms_expr_ranged(player, &pin->value, 1, "a pin's level") != 0 ? bit : 0;
        released |= pin->value.op == TMS_OP_NONE ? bit : 0;
    }
    if (player->status == TMS_OK) {
        tms_play_check(player, player->statement->at,
                       tms_nets_drive(player->board, mask, high, released));
    }
}

const tms_verb *tms_timing_verbs(void) {
    static const tms_verb verbs[] = {
        {"wait", parse_wait, play_wait, true},
        {"pin", parse_pin, play_pin, true},
        {"bus", parse_bus, play_bus, true},
        {"measure", parse_measure, play_measure, true},
        {0},
    };
    return verbs;
}
