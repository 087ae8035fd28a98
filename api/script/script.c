/* Reading, playing and freeing a script. */
#include <stdlib.h>

#include "api/capture/input.h"
#include "api/internal.h"
#include "api/script/frame.h"
#include "api/script/list.h"
#include "api/script/statements.h"

tms_script *tms_script_parse(const char *name, const char *text, tms_error *error) {
    tms_script *const script = calloc(1, sizeof *script);
    if (script == NULL) {
        tms_fail(error, TMS_ERR_MEMORY, "out of memory");
        return NULL;
    }
    script->steps_max = TMS_SCRIPT_STEPS_MAX;
    script->expectations.failures = script->failures;
    tms_parser parser = {.script = script, .error = error, .at = "", .chips_end = &script->chips};
    script->first = tms_statements_parse_file(&parser, name, text);
    if (parser.status != TMS_OK) {
        tms_script_free(script);
        return NULL;
    }
    return script;
}

tms_script *tms_script_read(tms_input *input, tms_error *error) {
    tms_source *const source = tms_input_source(input);
    char *text = NULL;
    if (source == NULL) {
        tms_fail(error, TMS_ERR_ARGUMENT, "a folder is not a script");
        return NULL;
    }
    if (tms_source_read_text(source, TMS_SCRIPT_BYTES_MAX, &text, error) != TMS_OK) {
        return NULL;
    }
    tms_script *const script = tms_script_parse(tms_source_name(source), text, error);
    free(text);
    return script;
}

void tms_script_free(tms_script *script) {
    if (script != NULL) {
        tms_arena_free(&script->memory);
        free(script);
    }
}

const char *const *tms_script_files(const tms_script *script, size_t *count) {
    *count = script->path_count;
    return script->paths;
}

void tms_script_limit_steps(tms_script *script, uint64_t steps) {
    script->steps_max = steps;
}

static tms_status fail_without_chips(const tms_script *script, tms_board *board) {
    const tms_script_file *file = script->files;
    while (file->next != NULL) {
        file = file->next;
    }
    return tms_script_fail(script, file->text, tms_board_error_slot(board), TMS_ERR_INPUT,
                           "no chip is named. Start the script with a line such as 'chip tm2665', "
                           "or give --chip.");
}

tms_status tms_script_play(tms_script *script, tms_board *board) {
    script->expectations = (tms_expectations){.failures = script->failures};
    if (tms_chip_count(board) == 0) {
        return fail_without_chips(script, board);
    }
    tms_player player = {.script = script, .board = board, .measure_start_ps = TMS_NEVER};
    tms_expr_prepare(&player);
    tms_play_select(&player, tms_script_first_chip(script, board));
    tms_play_block(&player, script->first);
    tms_set_origin(board, NULL, 0);
    for (size_t slot = 0; slot < TMS_SCRIPT_VARIABLES_MAX; slot++) {
        tms_values_free(&player, &player.tables[slot]);
    }
    tms_values_free(&player, &player.list);
    tms_frame_map_free(player.frame_map);
    return player.status;
}

const tms_expectations *tms_script_expectations(const tms_script *script) {
    return &script->expectations;
}
