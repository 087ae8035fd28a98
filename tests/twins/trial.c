#include "trial.h"

#include "reproducer.h"
#include "rig.h"

/* After the stimulus, long enough for a whole frame of the slowest scan. */
#define SETTLE_PS TMS_MS(3)

static edge_counts *counts_of(tally *total, const tms_type *type) {
    size_t index = 0;
    while (tms_type_at(index) != type) {
        index++;
    }
    CHECK(index < TYPES_MAX);
    return &total->edges[index];
}

static bool twins_agree(const trial *plan, const recording *record, const twin_options *options,
                        tally *total, tms_error *difference) {
    const size_t count = tms_chip_count(record->board);
    history *twins = rig_replay(record, options, plan->every_tick);
    const trace *first_pins = &record->chips[0].pins;
    first_pins->steps[first_pins->count - 1].time_ps += (tms_ps)plan->tamper_ps;
    bool agree = true;
    for (size_t i = 0; i < count && agree; i++) {
        const pairing pair = {record->board, i, &record->chips[i], &twins[i], &options[i]};
        /* A vector may start the light meters again, at a time that we do not hear of. */
        agree =
            compare_edges(&pair, counts_of(total, tms_chip_type(record->board, i)), difference) &&
            compare_registers(&pair, difference) &&
            (plan->play == NULL || compare_light(&pair, difference));
    }
    histories_free(twins, count);
    return agree;
}

static bool passes(const trial *plan, tms_script *script, tms_board *board, tally *total,
                   tms_error *error) {
    if (tms_script_add_chips(script, board) != TMS_OK) {
        tms_fail(error, TMS_OK, "%s", tms_board_error(board));
        return false;
    }
    recording record;
    recording_start(&record, board);
    tms_light_start(board);
    if (tms_script_play(script, board) != TMS_OK) {
        tms_fail(&record.obstacle, TMS_ERR_INPUT, "%s", tms_board_error(board));
    }
    if (plan->play != NULL) {
        plan->play(&(traffic){.board = board, .record = &record, .seed = plan->seed});
    }
    CHECK_EQ(tms_advance(board, SETTLE_PS), TMS_OK);
    recording_read_registers(&record);

    twin_options *options = calloc(tms_chip_count(board), sizeof *options);
    CHECK(options != NULL);
    bool agree =
        record.obstacle.message[0] == '\0' &&
        options_read(plan->script, options, tms_chip_count(board), &record.obstacle) == TMS_OK;
    if (agree) {
        agree = twins_agree(plan, &record, options, total, error);
    } else {
        tms_fail(error, TMS_OK, "cannot be twinned: %s", record.obstacle.message);
    }
    if (!agree && plan->play != NULL) {
        char path[128];
        snprintf(path, sizeof path, "%s.stim", plan->name);
        CHECK(reproducer_write(path, plan->script, &record));
    }
    free(options);
    recording_free(&record);
    return agree;
}

void trial_run(const trial *plan, tally *total) {
    tms_error error;
    tms_script *script = tms_script_parse(plan->name, plan->script, &error);
    tms_board *board = tms_board_new();
    CHECK(board != NULL);
    total->runs++;
    if (script == NULL || !passes(plan, script, board, total, &error)) {
        total->failures++;
        printf("%s: %s\n", plan->name, error.message);
        fflush(stdout);
    }
    tms_board_free(board);
    tms_script_free(script);
}
