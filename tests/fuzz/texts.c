/* The targets for scripts and board files. */
#include "tests/fuzz/fuzz.h"

/* A large board or a long loop is slow, not wrong, and would only starve the fuzzer. */
enum { CHIPS_PLAYED_MAX = 200, STEPS_MAX = 120000 };

static void play(tms_script *script) {
    tms_board *const board = tms_board_new();
    CHECK(board != NULL);
    tms_script_limit_steps(script, STEPS_MAX);
    tms_status status = tms_script_add_chips(script, board);
    if (status == TMS_OK && tms_chip_count(board) <= CHIPS_PLAYED_MAX) {
        status = tms_script_play(script, board);
        const tms_expectations *const expectations = tms_script_expectations(script);
        CHECK(expectations->failure_count <= expectations->failed);
        CHECK(expectations->failed <= expectations->checked);
        fuzz_check_results(board);
    }
    if (status != TMS_OK) {
        fuzz_check_message(tms_board_error(board));
    }
    tms_board_free(board);
}

void fuzz_script(const uint8_t *data, size_t size) {
    fuzz_write_file("input.stim", data, size);
    tms_error error = {{0}};
    tms_input *const input = tms_input_open("input.stim", &error);
    tms_script *const script = input != NULL ? tms_script_read(input, &error) : NULL;
    if (script == NULL) {
        fuzz_check_message(error.message);
    } else {
        CHECK_EQ(tms_input_kind_of(input), TMS_INPUT_SCRIPT);
        play(script);
    }
    tms_script_free(script);
    tms_input_close(input);
}

static void check_layout(tms_board *board) {
    size_t count = 0;
    const tms_place *const places = tms_layout(board, &count);
    for (size_t i = 0; i < count; i++) {
        const tms_place *const place = &places[i];
        const tms_type *const type = tms_chip_type(board, place->chip);
        CHECK(type != NULL && place->led < (size_t)type->rows * type->columns);
        CHECK(isfinite(place->x) && isfinite(place->y));
        CHECK(place->width > 0 && place->height > 0);
    }
}

void fuzz_board(const uint8_t *data, size_t size) {
    fuzz_write_file("input.ini", data, size);
    tms_board *const board = tms_board_new();
    CHECK(board != NULL);
    if (tms_board_load(board, "input.ini") != TMS_OK) {
        fuzz_check_message(tms_board_error(board));
    } else if (tms_chip_count(board) <= CHIPS_PLAYED_MAX) {
        check_layout(board);
        CHECK_EQ(tms_advance(board, TMS_MS(1)), TMS_OK);
        fuzz_check_results(board);
    }
    tms_board_free(board);
}
