/* TM2612: 8 grids by 10 segments, 256 levels each, on a two-wire bus with no address and no ACK.
 *
 *            +--------+
 *    SCLK -->|        |--> SEG1..SEG10    source, to the anodes
 *    DIN  -->| TM2612 |
 *            |        |<-- GRID1..GRID8   sink, from the cathodes
 *            +--------+
 *
 * Assumed (docs/chips/tm2612.md has the reasons): a 7.2 MHz oscillator; a slot of 257 steps and
 * then tNOL; 0x00 and 0x01 are both current commands. Not modelled: what G_0 and VGD do to the
 * analogue outputs. */
#include "models/matrix.h"
#include "protocols/twowire.h"

enum { GRIDS = 8, SEGMENTS = 10, RAM_SIZE = GRIDS * SEGMENTS, GRID_STEPS = 257 };
enum { OSCILLATOR_HZ = 7200000 };

static const tms_pin pins[] = {
    {"SCLK", TMS_PIN_INPUT, false},  {"DIN", TMS_PIN_INPUT, false},
    {"SEG1", TMS_PIN_COLUMN, false}, {"SEG2", TMS_PIN_COLUMN, false},
    {"SEG3", TMS_PIN_COLUMN, false}, {"SEG4", TMS_PIN_COLUMN, false},
    {"SEG5", TMS_PIN_COLUMN, false}, {"SEG6", TMS_PIN_COLUMN, false},
    {"SEG7", TMS_PIN_COLUMN, false}, {"SEG8", TMS_PIN_COLUMN, false},
    {"SEG9", TMS_PIN_COLUMN, false}, {"SEG10", TMS_PIN_COLUMN, false},
    {"GRID1", TMS_PIN_ROW, true},    {"GRID2", TMS_PIN_ROW, true},
    {"GRID3", TMS_PIN_ROW, true},    {"GRID4", TMS_PIN_ROW, true},
    {"GRID5", TMS_PIN_ROW, true},    {"GRID6", TMS_PIN_ROW, true},
    {"GRID7", TMS_PIN_ROW, true},    {"GRID8", TMS_PIN_ROW, true},
};

/* Datasheet section 10. */
static const tms_entry commands[] = {
    {"000 I[4:0]", "current: 6.75 mA + I x 0.745 mA"},
    {"00 VGD 0000 RAM_ADDR[6]", "VGD=1 below 10 mA; top bit of the fixed address"},
    {"01 GRn[2:0] ADINC 00", "scan GRn + 1 grids; ADINC=1 writes all data to RAM_ADDR"},
    {"10 G_ST[1:0] DIS G_0 G_DT[1:0]", "grid time, display on, ghost removal, blanking time"},
    {"11 RAM_ADDR[5:0]", "low bits of the fixed address"},
    {"data after any command", "RAM at 8 x segment + grid, from 0x00, skipping unscanned grids"},
};

static const uint32_t ticks_in_step[] = {8, 4, 2, 1};    /* by G_ST */
static const uint32_t blanking_steps[] = {9, 9, 13, 17}; /* by G_DT */

typedef struct {
    uint8_t i, vgd, grn, adinc, g_st, dis, g_0, g_dt, ram_addr;
} registers;

typedef struct {
    tms_matrix matrix;
    registers reg;
    tms_tally ambiguous_commands;
} tm2612;

static double current_ma(const registers *reg) {
    return (6750 + reg->i * 745) / 1000.0;
}

static double grid_time_us(const registers *reg) {
    return GRID_STEPS * ticks_in_step[reg->g_st] * 1e6 / OSCILLATOR_HZ;
}

static tms_scan_settings scan_settings(const registers *reg) {
    const uint32_t step = ticks_in_step[reg->g_st];
    return (tms_scan_settings){
        .slot_ticks = (GRID_STEPS + blanking_steps[reg->g_dt]) * step,
        .row_ticks = GRID_STEPS * step,
        .step_ticks = step,
        .rows = (uint8_t)(reg->grn + 1),
        .is_scanning = reg->dis,
        .is_lit = reg->dis,
        .current_ma = current_ma(reg),
    };
}

static uint64_t power_on(tms_chip *chip) {
    static const tms_matrix_advice advice = {
        .display_on = "send 0x88 (DIS=1)",
        .scan_count = "send 0x40 + 8 x (grids - 1), which is 0x78 for eight grids,",
        .range_bit = "VGD",
        .range_fix = "Send 0x20 for a current below 10 mA; for more, 0x00 and then the current.",
        .overrun =
            "With ADINC=0 the rest overwrites the start; a fixed address above 0x4F drops it.",
        .piecewise = "Every transfer starts again at 0x00, so send the frame in one.",
        .unused_address =
            "The RAM address is unused while ADINC=0: data always starts at 0x00. Send the whole "
            "frame in one transfer, or set ADINC=1 and send each byte on its own.",
    };
    tm2612 *const self = (tm2612 *)chip;
    self->reg = (registers){0};
    tms_matrix_power_on(&self->matrix, &advice, scan_settings(&self->reg));
    return OSCILLATOR_HZ;
}

static void set_current(tm2612 *self, tms_ps now_ps, uint8_t byte) {
    const tms_subject *const subject = &self->matrix.chip.device.subject;
    registers *const reg = &self->reg;
    const bool is_step = byte <= 0x1F;
    const bool is_range = (byte & 0x1E) == 0;
    if (is_step) {
        reg->i = byte;
        tms_say(subject, now_ps, "0x%02X: current %g mA", byte, current_ma(reg));
    }
    if (is_range) {
        reg->vgd = byte >> 5;
        reg->ram_addr = (uint8_t)((reg->ram_addr & 0x3F) | (byte & 1) << 6);
        tms_say(subject, now_ps, "0x%02X: VGD=%u, RAM address 0x%02X", byte, reg->vgd,
                reg->ram_addr);
    }
    if (is_step && is_range) {
        tms_tally_hit(&self->ambiguous_commands, subject, TMS_CHIP_RULE(AMBIGUOUS_COMMAND), now_ps,
                      byte);
    } else if (!is_step && !is_range) {
        tms_matrix_unknown(&self->matrix, now_ps, byte);
    }
}

static void command(tm2612 *self, tms_ps now_ps, uint8_t byte) {
    tms_matrix *const matrix = &self->matrix;
    const tms_subject *const subject = &matrix->chip.device.subject;
    registers *const reg = &self->reg;
    switch (byte >> 6) {
    case 0:
        set_current(self, now_ps, byte);
        break;
    case 1:
        reg->grn = byte >> 3 & 7;
        reg->adinc = byte >> 2 & 1;
        matrix->has_scan_count = true;
        tms_say(subject, now_ps, "0x%02X: scan %u grid%s, %s", byte, reg->grn + 1U,
                tms_plural(reg->grn + 1U), reg->adinc ? "fixed address" : "auto-increment");
        tms_matrix_check_reserved(matrix, now_ps, byte, 0x03);
        break;
    case 2:
        reg->g_st = byte >> 4 & 3;
        reg->dis = byte >> 3 & 1;
        reg->g_0 = byte >> 2 & 1;
        reg->g_dt = byte & 3;
        matrix->has_display_command = true;
        tms_say(subject, now_ps, "0x%02X: display %s, %.2f µs a grid, blanking %u steps", byte,
                reg->dis ? "on" : "off", grid_time_us(reg), blanking_steps[reg->g_dt]);
        break;
    default:
        reg->ram_addr = (uint8_t)((reg->ram_addr & 0x40) | (byte & 0x3F));
        tms_say(subject, now_ps, "0x%02X: RAM address 0x%02X%s", byte, reg->ram_addr,
                reg->adinc || reg->ram_addr == 0 ? "" : ", unused while ADINC=0");
        break;
    }
    tms_matrix_apply(matrix, now_ps, scan_settings(reg), current_ma(reg), reg->vgd);
}

static void store(tm2612 *self, tms_ps now_ps, uint32_t index, uint8_t byte) {
    const uint32_t grids = self->reg.grn + 1U;
    const uint32_t place = index % (grids * SEGMENTS);
    const uint32_t address =
        self->reg.adinc ? self->reg.ram_addr : place / grids * GRIDS + place % grids;
    self->matrix.has_unused_address |= !self->reg.adinc && (self->reg.ram_addr & 0x3F) != 0;
    if (self->reg.adinc ? address >= RAM_SIZE : place != index) {
        tms_matrix_overrun(&self->matrix, now_ps);
    }
    if (address < RAM_SIZE) {
        tms_matrix_store(&self->matrix, now_ps, address,
                         address % GRIDS * SEGMENTS + address / GRIDS, byte);
    }
}

static void on_byte(tms_device *device, tms_ps now_ps, uint32_t index, uint8_t byte) {
    tm2612 *const self = (tm2612 *)device;
    if (index == 0) {
        tms_matrix_begin(&self->matrix);
        command(self, now_ps, byte);
    } else {
        store(self, now_ps, index - 1, byte);
    }
}

static uint8_t level(const tms_chip *chip, size_t led, uint16_t *address) {
    *address = (uint16_t)(led % SEGMENTS * GRIDS + led / SEGMENTS);
    return chip->scan.levels[led];
}

static size_t list_registers(const tms_chip *chip, tms_register *list) {
    const registers *const reg = &((const tm2612 *)chip)->reg;
    tms_register *out = list;
    out = tms_register_put(out, "I", reg->i, "%g mA", current_ma(reg));
    out = tms_register_put(out, "VGD", reg->vgd, "range for %s 10 mA", reg->vgd ? "under" : "over");
    out = tms_register_put(out, "GRn", reg->grn, "scan %u grid%s", reg->grn + 1U,
                           tms_plural(reg->grn + 1U));
    out = tms_register_put(out, "ADINC", reg->adinc, "%s",
                           reg->adinc ? "fixed address" : "auto-increment");
    out = tms_register_put(out, "G_ST", reg->g_st, "%.2f µs a grid", grid_time_us(reg));
    out = tms_register_put(out, "DIS", reg->dis, "display %s", reg->dis ? "on" : "off");
    out = tms_register_put(out, "G_0", reg->g_0, "ghost removal %s", reg->g_0 ? "on" : "off");
    out = tms_register_put(out, "G_DT", reg->g_dt, "blanking %u steps", blanking_steps[reg->g_dt]);
    out = tms_register_put(out, "RAM_ADDR", reg->ram_addr, "fixed address 0x%02X", reg->ram_addr);
    return (size_t)(out - list);
}

static void describe(const tms_chip *chip, char *text, size_t size) {
    const tm2612 *const self = (const tm2612 *)chip;
    tms_matrix_describe(&self->matrix, self->reg.dis ? "display on" : "display off", text, size);
}

static void conclude(const tms_chip *chip, tms_ps now_ps, bool is_data_sound,
                     tms_finding_list *list) {
    const tm2612 *const self = (const tm2612 *)chip;
    tms_matrix_conclude(&self->matrix, now_ps, is_data_sound, (tms_matrix_darkness){0}, list);
    if (!is_data_sound) {
        return;
    }
    const uint32_t byte = self->ambiguous_commands.detail;
    tms_finding *const finding = tms_finding_add(
        list, &chip->device.subject, TMS_CHIP_RULE(AMBIGUOUS_COMMAND), &self->ambiguous_commands);
    tms_finding_state(finding, "0x%02X matches both current commands of %s.", byte,
                      tms_label_of(&chip->device.subject).text);
    tms_finding_advise(
        finding,
        "The model does both: current step %u, VGD=0 and RAM_ADDR[6]=%u. If only one "
        "was meant, send the other setting again afterwards.",
        byte, byte);
}

/* Datasheet section 8.2. Only set-up and hold are minima; the rest are typical figures. */
static const tms_clocked_port port = {
    .minimum_ps = {[TMS_T_PERIOD] = TMS_NS(1000),
                   [TMS_T_LOW] = TMS_NS(500),
                   [TMS_T_HIGH] = TMS_NS(260),
                   [TMS_T_SETUP] = TMS_NS(100),
                   [TMS_T_HOLD] = TMS_NS(100),
                   [TMS_T_BUS_FREE] = TMS_NS(500)},
    .on_byte = on_byte,
    .on_end = tms_matrix_end,
};

const tms_model tms_tm2612 = {
    .type = {.name = "tm2612",
             .title = "TM2612",
             .summary = "8 x 10 matrix, 256 levels, two-wire bus",
             .bus = TMS_BUS_TWOWIRE,
             .rows = GRIDS,
             .columns = SEGMENTS,
             .level_max = 255,
             .pins = pins,
             .pin_count = TMS_COUNT(pins),
             .commands = commands,
             .command_count = TMS_COUNT(commands)},
    .size = sizeof(tm2612),
    .port = &port,
    .vdd_min_v = 3,
    .vdd_max_v = 5.5,
    .low_max = {.of_vdd = 0.2},
    .high_min = {.of_vdd = 0.6},
    .own_ma = 5,
    .drive_max_ma = 29.845,
    .power_on = power_on,
    .level = level,
    .registers = list_registers,
    .describe = describe,
    .conclude = conclude,
};
