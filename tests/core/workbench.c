#include "tests/core/workbench.h"

tms_board *board_of(const char *chips) {
    tms_error error = {""};
    tms_board *const board = tms_board_open(chips, &error);
    check_true(board != NULL, error.message, __FILE__, __LINE__);
    return board;
}

void send_bytes(tms_board *board, const uint8_t *bytes, size_t count) {
    const tms_type *const type = tms_chip_type(board, 0);
    OK(type->bus == TMS_BUS_I2C ? tms_i2c_write(board, type->i2c_address, bytes, count)
                                : tms_twowire_write(board, bytes, count));
}

void send_ramp(tms_board *board, uint8_t command, size_t count, uint8_t first, uint8_t step) {
    uint8_t bytes[300] = {command};
    for (size_t i = 0; i < count; i++) {
        bytes[i + 1] = (uint8_t)(first + i * step);
    }
    send_bytes(board, bytes, count + 1);
}

void light_up(tms_board *board) {
    const char *const type = tms_chip_type(board, 0)->name;
    if (strcmp(type, "tm2612") == 0) {
        SEND(board, 0x78);
        send_ramp(board, 0x1F, 80, 128, 0);
        SEND(board, 0x88);
    } else if (strcmp(type, "tm2665") == 0) {
        SEND(board, 0x47);
        send_ramp(board, 0x3F, 128, 128, 0);
        SEND(board, 0x82);
    } else {
        SEND(board, 0x00, 0x01);
        send_ramp(board, 0x04, 12, 128, 0);
        SEND(board, 0x13, 0x38, 0x3F, 0x07, 0x00);
    }
}

void set_time(tms_board *board, const char *name, tms_ps time_ps) {
    OK(tms_bus_set_time(board, 0, name, time_ps));
}

void hold(tms_board *board, const char *pin, tms_drive drive, tms_ps time_ps) {
    OK(tms_pin_set(board, pin, drive));
    OK(tms_advance(board, time_ps));
}

void send_packet(tms_board *board, size_t count) {
    uint8_t slots[4096];
    for (size_t i = 0; i < count; i++) {
        slots[i] = (uint8_t)(i + 1);
    }
    OK(tms_dmx_write(board, 0, slots, count));
}

tms_led led(tms_board *board, const char *name) {
    tms_led found;
    OK(tms_led_get(board, name, &found));
    return found;
}

uint32_t reg(tms_board *board, const char *name) {
    uint32_t value = 0;
    OK(tms_register_get(board, 0, name, &value));
    return value;
}

tms_chip_state state(tms_board *board, size_t chip) {
    tms_chip_state found;
    OK(tms_chip_state_get(board, chip, &found));
    return found;
}

uint32_t word_of(tms_board *board, size_t chip) {
    tms_led leds[TMS_LEDS_MAX];
    uint32_t word = 0;
    for (size_t i = tms_leds(board, chip, leds); i-- > 0;) {
        word = word << 1 | leds[i].level;
    }
    return word;
}

const tms_finding *finding(tms_board *board, const char *rule) {
    size_t count = 0;
    const tms_finding *const all = tms_findings(board, &count);
    size_t i = 0;
    while (i < count && strcmp(all[i].rule->name, rule) != 0) {
        i++;
    }
    check_true(i < count, rule, __FILE__, __LINE__);
    return &all[i];
}

void check_findings(tms_board *board, const char *rules, const char *file, int line) {
    size_t count = 0;
    const tms_finding *const all = tms_findings(board, &count);
    char names[1000] = "";
    for (size_t i = 0; i < count && all[i].severity != TMS_NOTE; i++) {
        const size_t used = strlen(names);
        snprintf(names + used, sizeof names - used, "%s%s", i > 0 ? " " : "", all[i].rule->name);
    }
    for (size_t i = 0; i < count && strcmp(names, rules) != 0; i++) {
        fprintf(stderr, "%s[%s] %s\n", tms_severity_name(all[i].severity), all[i].rule->name,
                all[i].message);
    }
    check_true(strcmp(names, rules) == 0, rules[0] != '\0' ? rules : "no findings", file, line);
}

typedef struct {
    uint32_t mask;
    bool level;
    tms_ps found_ps;
} search;

static void spot_edge(void *user, tms_ps time_ps, size_t chip, uint32_t pins, uint32_t changed) {
    (void)chip;
    search *const wanted = user;
    if ((changed & wanted->mask) != 0 && ((pins & wanted->mask) != 0) == wanted->level &&
        wanted->found_ps == TMS_NEVER) {
        wanted->found_ps = time_ps;
    }
}

tms_ps next_edge(tms_board *board, size_t chip, const char *pin, bool level) {
    const tms_type *const type = tms_chip_type(board, chip);
    search wanted = {0, level, TMS_NEVER};
    for (size_t i = 0; i < type->pin_count; i++) {
        wanted.mask |= (uint32_t)(strcmp(type->pins[i].name, pin) == 0) << i;
    }
    /* Look ahead, then come back to the edge. */
    const tms_ps start_ps = tms_now(board);
    tms_timeline *const timeline = tms_timeline_record(board);
    tms_ps end_ps = 0;
    OK(tms_observe(board, &(tms_observer){.on_pins = spot_edge, .user = &wanted}));
    OK(tms_watch(board, chip, wanted.mask));
    OK(tms_advance(board, TMS_MS(10)));
    OK(tms_watch(board, chip, 0));
    tms_unobserve(board, &wanted);
    OK(tms_timeline_finish(timeline, &end_ps));
    OK(tms_timeline_seek(timeline, wanted.found_ps != TMS_NEVER ? wanted.found_ps : start_ps));
    tms_timeline_free(timeline);
    return wanted.found_ps;
}

static void keep_step(void *user, const tms_step *step) {
    recording *const tape = user;
    if (tape->count == tape->capacity) {
        tape->capacity = 2 * tape->capacity + 1024;
        tms_step *const steps = realloc(tape->steps, tape->capacity * sizeof *steps);
        CHECK(steps != NULL);
        tape->steps = steps;
    }
    tape->steps[tape->count++] = *step;
}

void record(tms_board *board, recording *tape) {
    *tape = (recording){0};
    for (size_t net = 0; net < tms_net_count(board); net++) {
        tape->first_levels |= (uint64_t)tms_net_level(board, net) << net;
    }
    OK(tms_observe(board, &(tms_observer){.on_host = keep_step, .user = tape}));
}

tms_board *replay(recording *tape, const char *chips, excerpt part) {
    tms_board *const board = board_of(chips);
    uint64_t levels = tape->first_levels;
    size_t kept = 0;
    for (size_t i = 0; i < tape->count && tape->steps[i].time_ps <= part.to_ps; i++) {
        tms_step step = {tape->steps[i].time_ps, tape->steps[i].levels ^ part.inverted};
        if (step.time_ps <= part.from_ps) {
            levels = tape->steps[i].levels;
            continue;
        }
        /* An analyser sees an edge at its next sample, and only the last change before that. */
        step.time_ps -= part.from_ps;
        step.time_ps += part.sample_ps > 0
                            ? (part.sample_ps - step.time_ps % part.sample_ps) % part.sample_ps
                            : 0;
        kept -= kept > 0 && tape->steps[kept - 1].time_ps == step.time_ps ? 1 : 0;
        tape->steps[kept++] = step;
    }
    OK(tms_feed_begin(board, UINT64_MAX, levels ^ part.inverted, part.sample_ps));
    OK(tms_feed(board, tape->steps, kept));
    OK(tms_advance_to(board, part.to_ps - part.from_ps + part.sample_ps));
    OK(tms_feed_end(board));
    free(tape->steps);
    return board;
}
