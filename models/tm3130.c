/* TM3130: 4 rows by 8 segments, on or off, on a single-wire chain.
 *
 *            +--------+
 *    DIN  -->|        |--> GR0..GR3   source, to the anodes
 *            | TM3130 |<-- SG0..SG7   sink, from the cathodes
 *            |        |--> DO         to the next chip
 *            +--------+
 *
 * Assumed (docs/chips/tm3130.md has the reasons): a row is on for 120 µs and blank for 5 µs; a low
 * of 200 µs latches; a chip with fewer than 32 bits keeps its display. */
#include <inttypes.h>
#include <stdio.h>

#include "models/chip.h"
#include "protocols/rz.h"

enum { ROWS = 4, SEGMENTS = 8, OSCILLATOR_HZ = 1000000, ON_TICKS = 120, BLANK_TICKS = 5 };

static const tms_pin pins[] = {
    {"DIN", TMS_PIN_INPUT, false}, {"SG0", TMS_PIN_COLUMN, true}, {"SG1", TMS_PIN_COLUMN, true},
    {"SG2", TMS_PIN_COLUMN, true}, {"SG3", TMS_PIN_COLUMN, true}, {"SG4", TMS_PIN_COLUMN, true},
    {"SG5", TMS_PIN_COLUMN, true}, {"SG6", TMS_PIN_COLUMN, true}, {"SG7", TMS_PIN_COLUMN, true},
    {"GR0", TMS_PIN_ROW, false},   {"GR1", TMS_PIN_ROW, false},   {"GR2", TMS_PIN_ROW, false},
    {"GR3", TMS_PIN_ROW, false},   {"DO", TMS_PIN_LINK, false},
};

static const tms_entry commands[] = {
    {"B0..B31", "sent B0 first; bit 8 x row + segment lights GRrow, SGsegment"},
    {"later bits", "reshaped and forwarded on DO"},
    {"low for 200 µs", "reset: shows the 32 bits and starts a new frame"},
};

typedef struct {
    tms_chip chip;
    double reset_ps;
    uint32_t word;
    /* The reset reaches a chip down the chain after the first chip has seen it. */
    bool is_latch_due;
    uint32_t due_word;
    tms_ps due_ps;
} tm3130;

static const tms_key options[] = {
    {.entry = {"reset", "the low that resets the chain, over 45us (default 200us)"},
     .kind = TMS_KEY_TIME,
     .offset = offsetof(tm3130, reset_ps),
     .usual = TMS_US(200),
     .least = TMS_US(45) + 1,
     .most = TMS_MS(5)},
};

static uint64_t power_on(tms_chip *chip) {
    tm3130 *const self = (tm3130 *)chip;
    self->word = 0;
    self->is_latch_due = false;
    chip->scan.next = (tms_scan_settings){
        .slot_ticks = ON_TICKS + BLANK_TICKS,
        .row_ticks = ON_TICKS,
        .step_ticks = ON_TICKS,
        .rows = ROWS,
        .is_scanning = true,
        .is_lit = true,
        .current_ma = 30,
    };
    return OSCILLATOR_HZ;
}

static void settle(tms_chip *chip, tms_ps now_ps) {
    tm3130 *const self = (tm3130 *)chip;
    if (!self->is_latch_due || now_ps < self->due_ps) {
        return;
    }
    self->is_latch_due = false;
    self->word = self->due_word;
    tms_scan_catch_up(&chip->scan, self->due_ps);
    for (uint32_t led = 0; led < ROWS * SEGMENTS; led++) {
        chip->scan.levels[led] = self->word >> led & 1;
    }
    tms_chip_check_power(chip, self->due_ps);
}

static void on_latch(tms_device *device, tms_ps now_ps, tms_ps at_ps, uint32_t word) {
    tm3130 *const self = (tm3130 *)device;
    settle(&self->chip, now_ps);
    self->chip.has_taken_data = true;
    self->is_latch_due = word != self->word;
    self->due_word = word;
    self->due_ps = at_ps;
    if (self->is_latch_due) {
        tms_say(&device->subject, now_ps, "shows 0x%08" PRIX32, word);
    }
}

static tms_ps reset_ps(const tms_device *device) {
    return (tms_ps)((const tm3130 *)device)->reset_ps;
}

static uint8_t level(const tms_chip *chip, size_t led, uint16_t *address) {
    *address = (uint16_t)led;
    return chip->scan.levels[led];
}

static size_t list_registers(const tms_chip *chip, tms_register *list) {
    const uint32_t word = ((const tm3130 *)chip)->word;
    tms_register_put(list, "DATA", word, "B31..B0 = 0x%08" PRIX32, word);
    return 1;
}

static void describe(const tms_chip *chip, char *text, size_t size) {
    snprintf(text, size, "%d rows, 2 kHz, %g mA", ROWS, chip->scan.next.current_ma);
}

static void conclude(const tms_chip *chip, tms_ps now_ps, bool is_data_sound,
                     tms_finding_list *list) {
    if (is_data_sound && !chip->has_taken_data) {
        tms_chip_add_silence(chip, now_ps, list);
    }
}

/* The datasheet's timing characteristics, and its note on the low between bytes. The period of
 * 1.25 µs is only typical, so we allow 4 % less. */
static const tms_rz_port port = {
    .limit_ps = {[TMS_RZ_T0H_MIN] = TMS_NS(300),
                 [TMS_RZ_T0H_MAX] = TMS_NS(500),
                 [TMS_RZ_T1H_MIN] = TMS_NS(600),
                 [TMS_RZ_T1H_MAX] = TMS_NS(1000),
                 [TMS_RZ_PERIOD_MIN] = TMS_NS(1200),
                 [TMS_RZ_LOW_MAX] = TMS_US(45)},
    .reset_ps = reset_ps,
    .on_latch = on_latch,
};

const tms_model tms_tm3130 = {
    .type = {.name = "tm3130",
             .title = "TM3130",
             .summary = "4 x 8 matrix, on or off, single-wire chain",
             .bus = TMS_BUS_RZ,
             .rows = ROWS,
             .columns = SEGMENTS,
             .level_max = 1,
             .pins = pins,
             .pin_count = TMS_COUNT(pins),
             .commands = commands,
             .command_count = TMS_COUNT(commands)},
    .size = sizeof(tm3130),
    .port = &port,
    .options = options,
    .option_count = TMS_COUNT(options),
    .vdd_min_v = 4.5,
    .vdd_max_v = 5.5,
    .low_max = {.plus_v = 1.35},
    .high_min = {.of_vdd = 0.7},
    .own_ma = 5,
    .power_max_mw = 400,
    .power_on = power_on,
    .settle = settle,
    .level = level,
    .registers = list_registers,
    .describe = describe,
    .conclude = conclude,
};
