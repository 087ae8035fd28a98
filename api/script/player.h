/* Playing a parsed script. The first error sticks, and ends every loop. */
#ifndef TMS_SCRIPT_PLAYER_H
#define TMS_SCRIPT_PLAYER_H

#include "api/script/program.h"

typedef struct {
    int64_t *items;
    size_t count;
    size_t capacity;
} tms_values;

struct tms_player {
    tms_script *script;
    tms_board *board;
    tms_status status;
    const tms_statement *statement;
    uint64_t steps;
    bool has_stopped_in_round; /* of the innermost loop */

    size_t chip; /* the one that `use` chose */
    size_t bus;
    bool has_noted_sharing;
    bool has_i2c_answer;
    bool was_acknowledged;
    tms_ps measure_start_ps; /* TMS_NEVER before `measure` */

    int64_t numbers[TMS_SCRIPT_VARIABLES_MAX];
    tms_values tables[TMS_SCRIPT_VARIABLES_MAX];
    tms_values list; /* of the statement under way */
    size_t values_held;
    uint64_t random_state;
    uint8_t sine[256];
    struct tms_frame_map *frame_map;
};

void tms_play_fail(tms_player *player, const char *at, const char *format, ...) TMS_PRINTF(3, 4);
void tms_play_fail_as(tms_player *player, const char *at, tms_status status, const char *message);
/* Takes the result of a call on the board; returns whether the script goes on. */
bool tms_play_check(tms_player *player, const char *at, tms_status status);
/* Counts work against the limit; returns whether the script goes on. */
bool tms_play_spend(tms_player *player, uint64_t steps);

void tms_play_block(tms_player *player, const tms_statement *first);
void tms_play_select(tms_player *player, size_t chip);

#endif
