#include "recording.h"

#include "registers.h"
#include "tests/support/check.h"

/* Makes room for one more item; the capacity is the count rounded up to a power of two. */
static void *grown(void *items, size_t count, size_t size) {
    if ((count & (count - 1)) != 0) {
        return items;
    }
    void *larger = realloc(items, (count == 0 ? 1 : 2 * count) * size);
    CHECK(larger != NULL);
    return larger;
}

void trace_add(trace *words, tms_ps time_ps, uint64_t levels) {
    if (words->count == 0 || words->steps[words->count - 1].time_ps != time_ps) {
        words->steps = grown(words->steps, words->count, sizeof *words->steps);
        words->count++;
    }
    words->steps[words->count - 1] = (tms_step){time_ps, levels};
}

void histories_free(history *histories, size_t count) {
    for (size_t i = 0; i < count; i++) {
        free(histories[i].pins.steps);
        free(histories[i].registers.steps);
    }
    free(histories);
}

static void add_input(recording *record, input heard) {
    record->inputs = grown(record->inputs, record->input_count, sizeof heard);
    record->inputs[record->input_count++] = heard;
}

static void on_pins(void *user, tms_ps time_ps, size_t chip, uint32_t pins, uint32_t changed) {
    (void)changed;
    recording *record = user;
    trace_add(&record->chips[chip].pins, time_ps, pins);
}

static void on_host(void *user, const tms_step *step) {
    add_input(user, (input){.kind = INPUT_NETS, .time_ps = step->time_ps, .levels = step->levels});
}

static void on_setting(void *user, tms_ps time_ps, size_t chip, const char *key, double value) {
    recording *record = user;
    input heard = {.time_ps = time_ps, .chip = chip, .value = value};
    if (tms_same_name(key, "temp")) {
        heard.kind = INPUT_TEMP;
    } else if (tms_same_name(key, "damage")) {
        heard.kind = INPUT_DAMAGE;
    } else if (tms_same_name(key, "power")) {
        heard.kind = INPUT_POWER_CYCLE;
    } else {
        if (!tms_same_name(key, "vdd")) { /* the supply moves no edge */
            tms_fail(&record->obstacle, TMS_ERR_UNSUPPORTED, "no twin has the setting '%s'", key);
        }
        return;
    }
    add_input(record, heard);
}

void recording_start(recording *record, tms_board *board) {
    *record = (recording){.board = board, .chips = calloc(tms_chip_count(board), sizeof(history))};
    CHECK(record->chips != NULL);
    const tms_observer observer = {
        .on_pins = on_pins, .on_host = on_host, .on_setting = on_setting, .user = record};
    CHECK_EQ(tms_observe(board, &observer), TMS_OK);
    for (size_t chip = 0; chip < tms_chip_count(board); chip++) {
        const uint64_t all_pins = (UINT64_C(1) << tms_chip_type(board, chip)->pin_count) - 1;
        CHECK_EQ(tms_watch(board, chip, (uint32_t)all_pins), TMS_OK);
        trace_add(&record->chips[chip].pins, 0, tms_chip_pins(board, chip));
    }
    tms_step idle = {0};
    for (size_t net = 0; net < tms_net_count(board); net++) {
        idle.levels |= (uint64_t)tms_net_level(board, net) << net;
    }
    on_host(record, &idle);
}

void recording_read_registers(recording *record) {
    const tms_ps now_ps = tms_now(record->board);
    for (size_t chip = 0; chip < tms_chip_count(record->board); chip++) {
        trace_add(&record->chips[chip].registers, now_ps, registers_word(record->board, chip));
    }
    add_input(record, (input){.kind = INPUT_READING, .time_ps = now_ps});
}

void recording_free(recording *record) {
    tms_unobserve(record->board, record);
    histories_free(record->chips, tms_chip_count(record->board));
    free(record->inputs);
}
