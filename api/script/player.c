/* Runs statements in order, and keeps a script within its limit of work. */
#include "api/script/player.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

#include "api/internal.h"

void tms_play_fail_as(tms_player *player, const char *at, tms_status status, const char *message) {
    if (player->status == TMS_OK) {
        tms_error *const error = tms_board_error_slot(player->board);
        player->status = tms_script_fail(player->script, at, error, status, message);
    }
}

void tms_play_fail(tms_player *player, const char *at, const char *format, ...) {
    tms_error cause;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause.message, sizeof cause.message, format, arguments);
    va_end(arguments);
    tms_play_fail_as(player, at, TMS_ERR_INPUT, cause.message);
}

bool tms_play_check(tms_player *player, const char *at, tms_status status) {
    if (status == TMS_STOPPED && player->status == TMS_OK) {
        player->status = status;
    } else if (status != TMS_OK && status != TMS_NACK) {
        tms_play_fail_as(player, at, status, tms_board_error(player->board));
    }
    return player->status == TMS_OK;
}

static void fail_for_work(tms_player *player) {
    char message[160];
    snprintf(message, sizeof message,
             "the script passes the limit of %" PRIu64 " steps of work. Shorten its loops, or end "
             "the run sooner with --until.",
             player->script->steps_max);
    tms_play_fail_as(player, player->statement->at, TMS_ERR_LIMIT, message);
}

bool tms_play_spend(tms_player *player, uint64_t steps) {
    player->steps += steps;
    if (player->steps > player->script->steps_max) {
        fail_for_work(player);
    }
    return player->status == TMS_OK;
}

void tms_play_block(tms_player *player, const tms_statement *first) {
    const tms_statement *const outer = player->statement;
    const tms_statement *statement = first;
    for (; statement != NULL; statement = statement->next) {
        player->statement = statement;
        if (statement->verb->drives) {
            const tms_origin origin = statement->origin;
            tms_play_check(player, statement->at,
                           tms_set_origin(player->board, origin.file, origin.line));
        }
        if (!tms_play_spend(player, 1)) {
            break;
        }
        statement->verb->play(player, statement->arguments);
    }
    for (; statement != NULL && player->status == TMS_STOPPED; statement = statement->next) {
        player->script->expectations.unreached += statement->expect_count;
    }
    player->statement = outer;
}

void tms_play_select(tms_player *player, size_t chip) {
    player->chip = chip;
    player->bus = tms_chip_bus(player->board, chip);
    tms_play_check(player, NULL, tms_bus_select(player->board, player->bus));
}
