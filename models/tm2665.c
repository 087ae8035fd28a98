/* TM2665: 8 grids by 16 segments, 256 levels each, on I2C at 0x3C.
 *
 *            +--------+
 *    SCL  -->|        |--> SEG1..SEG16    source, to the anodes
 *    SDA  <->| TM2665 |
 *            |        |<-- GRID1..GRID8   sink, from the cathodes
 *            +--------+
 *
 * Assumed (docs/chips/tm2665.md has the reasons): a 16 MHz oscillator; a slot of 278 steps; SLEEP=1
 * sleeps at once. Not modelled: cascade sync, and what GS and SVGD do to the analogue outputs. */
#include "models/matrix.h"
#include "protocols/i2c.h"

enum { GRIDS = 8, SEGMENTS = 16, SLOT_STEPS = 278, OSCILLATOR_HZ = 16000000 };
enum { DERATE_C = 125, SHUT_OFF_C = 150 };

static const tms_pin pins[] = {
    {"SCL", TMS_PIN_INPUT, false},    {"SDA", TMS_PIN_INPUT, false},
    {"SEG1", TMS_PIN_COLUMN, false},  {"SEG2", TMS_PIN_COLUMN, false},
    {"SEG3", TMS_PIN_COLUMN, false},  {"SEG4", TMS_PIN_COLUMN, false},
    {"SEG5", TMS_PIN_COLUMN, false},  {"SEG6", TMS_PIN_COLUMN, false},
    {"SEG7", TMS_PIN_COLUMN, false},  {"SEG8", TMS_PIN_COLUMN, false},
    {"SEG9", TMS_PIN_COLUMN, false},  {"SEG10", TMS_PIN_COLUMN, false},
    {"SEG11", TMS_PIN_COLUMN, false}, {"SEG12", TMS_PIN_COLUMN, false},
    {"SEG13", TMS_PIN_COLUMN, false}, {"SEG14", TMS_PIN_COLUMN, false},
    {"SEG15", TMS_PIN_COLUMN, false}, {"SEG16", TMS_PIN_COLUMN, false},
    {"GRID1", TMS_PIN_ROW, true},     {"GRID2", TMS_PIN_ROW, true},
    {"GRID3", TMS_PIN_ROW, true},     {"GRID4", TMS_PIN_ROW, true},
    {"GRID5", TMS_PIN_ROW, true},     {"GRID6", TMS_PIN_ROW, true},
    {"GRID7", TMS_PIN_ROW, true},     {"GRID8", TMS_PIN_ROW, true},
};

/* Datasheet section 10. */
static const tms_entry commands[] = {
    {"00 I[5:0]", "current: 0.375 mA x (17 + I)"},
    {"0100 GR_N[3:0]", "scan GR_N + 1 grids; GR_N is at most 7"},
    {"0101 DT[1:0] TP2 TP1", "dead time; a 1 disables the 150 °C or the 125 °C protection"},
    {"0110 SVGD ADS 0 SLEEP", "SVGD=1 below 10 mA; ADS=1 starts data at ADDR; sleep"},
    {"1100 ADDR[7:4]", "start address, high half"},
    {"1110 ADDR[3:0]", "start address, low half"},
    {"1000 FR[1:0] DON GS", "frame rate, display on, ghost removal"},
    {"1001 00 GRE 0", "soft reset of the registers; RAM is kept"},
    {"data after any command", "RAM at 16 x grid + segment, up to the last scanned grid"},
};

static const uint32_t clocks_in_step[] = {16, 8, 4, 2}; /* by FR */
static const uint32_t dead_clocks[] = {4, 8, 16, 24};   /* by DT */

typedef struct {
    uint8_t i, gr_n, dt, tp2, tp1, svgd, ads, sleep, addr, fr, don, gs;
} registers;

typedef enum { COOL, DERATED, SHUT_OFF } protection;

typedef struct {
    tms_matrix matrix;
    registers reg;
    protection protection;
    protection worst_protection;
    double worst_temp_c;
    tms_tally trips;
} tm2665;

static double current_ma(const registers *reg) {
    return 0.375 * (17 + reg->i);
}

static double slot_time_us(const registers *reg) {
    return SLOT_STEPS * clocks_in_step[reg->fr] * 1e6 / OSCILLATOR_HZ;
}

static protection protection_of(const tm2665 *self) {
    const double temp_c = self->matrix.chip.temp_c;
    if (temp_c > SHUT_OFF_C && !self->reg.tp2) {
        return SHUT_OFF;
    }
    return temp_c > DERATE_C && !self->reg.tp1 ? DERATED : COOL;
}

static tms_scan_settings scan_settings(const tm2665 *self) {
    static const double thirds[] = {[COOL] = 3, [DERATED] = 2, [SHUT_OFF] = 0};
    const registers *const reg = &self->reg;
    const uint32_t step = clocks_in_step[reg->fr];
    const bool is_running = reg->don && !reg->sleep;
    return (tms_scan_settings){
        .slot_ticks = SLOT_STEPS * step,
        .row_ticks = SLOT_STEPS * step - dead_clocks[reg->dt],
        .step_ticks = step,
        .rows = (uint8_t)(reg->gr_n + 1),
        .is_scanning = is_running,
        .is_lit = is_running && protection_of(self) != SHUT_OFF,
        .current_ma = current_ma(reg) * thirds[protection_of(self)] / 3,
    };
}

static void apply(tms_chip *chip, tms_ps now_ps) {
    tm2665 *const self = (tm2665 *)chip;
    const tms_scan_settings settings = scan_settings(self);
    /* Protection matters only while the display runs: until then the driver may yet disable it. */
    const protection acting = settings.is_scanning ? protection_of(self) : COOL;
    if (acting > self->protection) {
        tms_tally_hit(&self->trips, &chip->device.subject, TMS_CHIP_RULE(THERMAL), now_ps, 0);
    }
    if (acting > self->worst_protection) {
        self->worst_protection = acting;
        self->worst_temp_c = chip->temp_c;
    }
    self->protection = acting;
    chip->is_on_standby = self->reg.sleep;
    tms_matrix_apply(&self->matrix, now_ps, settings, current_ma(&self->reg), self->reg.svgd);
}

static uint64_t power_on(tms_chip *chip) {
    static const tms_matrix_advice advice = {
        .display_on = "send 0x82 (DON=1)",
        .scan_count = "send 0x40 + grids - 1, which is 0x47 for eight grids,",
        .range_bit = "SVGD",
        .range_fix = "Send 0x68 for a current below 10 mA and 0x60 for more, or set the current: "
                     "0x3F is 30 mA.",
        .overrun = "The chip acknowledges the rest and drops it.",
        .piecewise = "Send 0x64 (ADS=1) once, then each grid as 0xC0 + grid and its 16 bytes.",
        .unused_address = "The start address is unused while ADS=0. Send 0x64 (ADS=1) first.",
        .too_many_grids = 0x40 + GRIDS,
    };
    tm2665 *const self = (tm2665 *)chip;
    self->reg = (registers){0};
    tms_matrix_power_on(&self->matrix, &advice, scan_settings(self));
    return OSCILLATOR_HZ;
}

/* Returns false for a byte that is no command. */
static bool decode(tm2665 *self, tms_ps now_ps, uint8_t byte) {
    tms_matrix *const matrix = &self->matrix;
    const tms_subject *const subject = &matrix->chip.device.subject;
    registers *const reg = &self->reg;
    const uint8_t low = byte & 0x0F;
    switch (byte < 0x40 ? 0 : byte >> 4) {
    case 0x0:
        reg->i = byte;
        tms_say(subject, now_ps, "0x%02X: current %g mA", byte, current_ma(reg));
        return true;
    case 0x4:
        if (low >= GRIDS) {
            return false;
        }
        reg->gr_n = low;
        matrix->has_scan_count = true;
        tms_say(subject, now_ps, "0x%02X: scan %u grid%s", byte, low + 1U, tms_plural(low + 1U));
        return true;
    case 0x5:
        reg->dt = low >> 2;
        reg->tp2 = low >> 1 & 1;
        reg->tp1 = low & 1;
        tms_say(subject, now_ps, "0x%02X: dead time %u clocks, 125 °C protection %s, 150 °C %s",
                byte, dead_clocks[reg->dt], reg->tp1 ? "off" : "on", reg->tp2 ? "off" : "on");
        return true;
    case 0x6:
        reg->svgd = low >> 3;
        reg->ads = low >> 2 & 1;
        reg->sleep = low & 1;
        tms_say(subject, now_ps, "0x%02X: %s, data starts at %s, SVGD=%u", byte,
                reg->sleep ? "sleep" : "awake", reg->ads ? "ADDR" : "0x00", reg->svgd);
        tms_matrix_check_reserved(matrix, now_ps, byte, 0x02);
        return true;
    case 0xC:
    case 0xE:
        reg->addr =
            (uint8_t)(byte < 0xE0 ? low << 4 | (reg->addr & 0x0F) : (reg->addr & 0xF0) | low);
        tms_say(subject, now_ps, "0x%02X: start address 0x%02X%s", byte, reg->addr,
                reg->ads || reg->addr == 0 ? "" : ", unused while ADS=0");
        return true;
    case 0x8:
        reg->fr = low >> 2;
        reg->don = low >> 1 & 1;
        reg->gs = low & 1;
        matrix->has_display_command = true;
        tms_say(subject, now_ps, "0x%02X: display %s, %g µs a grid, ghost removal %s", byte,
                reg->don ? "on" : "off", slot_time_us(reg), reg->gs ? "on" : "off");
        return true;
    case 0x9:
        *reg = (low & 2) != 0 ? (registers){0} : *reg;
        tms_say(subject, now_ps, "0x%02X: %s", byte, (low & 2) != 0 ? "soft reset" : "no reset");
        tms_matrix_check_reserved(matrix, now_ps, byte, 0x0D);
        return true;
    default:
        return false;
    }
}

static void on_byte(tms_device *device, tms_ps now_ps, uint32_t index, uint8_t byte) {
    tm2665 *const self = (tm2665 *)device;
    if (index == 0) {
        tms_matrix_begin(&self->matrix);
        if (!decode(self, now_ps, byte)) {
            tms_matrix_unknown(&self->matrix, now_ps, byte);
        }
        apply(&self->matrix.chip, now_ps);
        return;
    }
    self->matrix.has_unused_address |= !self->reg.ads && self->reg.addr != 0;
    const uint64_t address = (self->reg.ads ? self->reg.addr : 0U) + (uint64_t)index - 1;
    if (address < (self->reg.gr_n + 1U) * SEGMENTS) {
        tms_matrix_store(&self->matrix, now_ps, (uint32_t)address, (size_t)address, byte);
    } else {
        tms_matrix_overrun(&self->matrix, now_ps);
    }
}

static uint8_t level(const tms_chip *chip, size_t led, uint16_t *address) {
    *address = (uint16_t)led;
    return chip->scan.levels[led];
}

static size_t list_registers(const tms_chip *chip, tms_register *list) {
    const registers *const reg = &((const tm2665 *)chip)->reg;
    tms_register *out = list;
    out = tms_register_put(out, "I", reg->i, "%g mA", current_ma(reg));
    out = tms_register_put(out, "GR_N", reg->gr_n, "scan %u grid%s", reg->gr_n + 1U,
                           tms_plural(reg->gr_n + 1U));
    out = tms_register_put(out, "DT", reg->dt, "dead time %u clocks", dead_clocks[reg->dt]);
    out = tms_register_put(out, "TP1", reg->tp1, "125 °C protection %s", reg->tp1 ? "off" : "on");
    out = tms_register_put(out, "TP2", reg->tp2, "150 °C protection %s", reg->tp2 ? "off" : "on");
    out = tms_register_put(out, "SVGD", reg->svgd, "range for %s 10 mA",
                           reg->svgd ? "under" : "over");
    out = tms_register_put(out, "ADS", reg->ads, "data starts at %s", reg->ads ? "ADDR" : "0x00");
    out = tms_register_put(out, "SLEEP", reg->sleep, "%s", reg->sleep ? "asleep" : "awake");
    out = tms_register_put(out, "ADDR", reg->addr, "start address 0x%02X", reg->addr);
    out = tms_register_put(out, "FR", reg->fr, "%g µs a grid", slot_time_us(reg));
    out = tms_register_put(out, "DON", reg->don, "display %s", reg->don ? "on" : "off");
    out = tms_register_put(out, "GS", reg->gs, "ghost removal %s", reg->gs ? "on" : "off");
    return (size_t)(out - list);
}

static void describe(const tms_chip *chip, char *text, size_t size) {
    static const char *const running[] = {[COOL] = "display on",
                                          [DERATED] = "display on but derated",
                                          [SHUT_OFF] = "overheated and off"};
    const tm2665 *const self = (const tm2665 *)chip;
    const char *const awake = self->reg.don ? running[self->protection] : "display off";
    tms_matrix_describe(&self->matrix, self->reg.sleep ? "asleep" : awake, text, size);
}

static void conclude(const tms_chip *chip, tms_ps now_ps, bool is_data_sound,
                     tms_finding_list *list) {
    const tm2665 *const self = (const tm2665 *)chip;
    const bool was_off = self->worst_protection == SHUT_OFF;
    tms_matrix_darkness darkness = {.is_reported = self->protection == SHUT_OFF};
    if (self->reg.sleep) {
        darkness.reason = "it is asleep";
        darkness.advice =
            self->reg.don ? "send 0x60 (SLEEP=0)" : "send 0x60 (SLEEP=0) and 0x82 (DON=1)";
    }
    tms_matrix_conclude(&self->matrix, now_ps, is_data_sound, darkness, list);
    tms_finding *const finding =
        tms_finding_add(list, &chip->device.subject, TMS_CHIP_RULE(THERMAL), &self->trips);
    tms_finding_state(finding, "%s reached %g °C, and its protection trips above %d °C.",
                      tms_label_of(&chip->device.subject).text, self->worst_temp_c,
                      was_off ? SHUT_OFF_C : DERATE_C);
    tms_finding_advise(finding, "%s until it cools. Lower the current or cool the chip.",
                       was_off ? "All segments are off" : "The current is cut to 2/3");
}

/* Datasheet section 8.2. Its typical figures are the minima of I2C Fast-mode Plus. */
static const tms_clocked_port port = {
    .minimum_ps = {[TMS_T_PERIOD] = TMS_NS(1000),
                   [TMS_T_LOW] = TMS_NS(500),
                   [TMS_T_HIGH] = TMS_NS(260),
                   [TMS_T_SETUP] = TMS_NS(50),
                   [TMS_T_START_HOLD] = TMS_NS(260),
                   [TMS_T_START_SETUP] = TMS_NS(260),
                   [TMS_T_STOP_SETUP] = TMS_NS(260),
                   [TMS_T_BUS_FREE] = TMS_NS(500)},
    .needs_stop = true,
    .on_byte = on_byte,
    .on_end = tms_matrix_end,
};

const tms_model tms_tm2665 = {
    .type = {.name = "tm2665",
             .title = "TM2665",
             .summary = "8 x 16 matrix, 256 levels, I2C",
             .bus = TMS_BUS_I2C,
             .i2c_address = 0x3C,
             .rows = GRIDS,
             .columns = SEGMENTS,
             .level_max = 255,
             .pins = pins,
             .pin_count = TMS_COUNT(pins),
             .commands = commands,
             .command_count = TMS_COUNT(commands)},
    .size = sizeof(tm2665),
    .port = &port,
    .vdd_min_v = 2.7,
    .vdd_max_v = 5.5,
    .low_max = {.of_vdd = 0.3},
    .high_min = {.of_vdd = 0.6},
    .own_ma = 5,
    .standby_ma = 0.03,
    .drive_max_ma = 30,
    .power_on = power_on,
    .on_option = apply,
    .level = level,
    .registers = list_registers,
    .describe = describe,
    .conclude = conclude,
};
