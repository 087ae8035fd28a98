/* TM19312: 12 constant-current channels, 256 levels each, on I2C at 0x54.
 *
 *            +---------+
 *    SCL  -->|         |
 *    SDA  <->| TM19312 |<-- OUT4..OUT15   sink, from the cathodes
 *    SDB  -->|         |
 *            +---------+
 *
 * Assumed (docs/chips/tm19312.md has the reasons): PWM at 3 kHz; auto-increment runs through 16h
 * and 17h; the registers of the 18-channel parts it is cut from are ignored. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "models/chip.h"
#include "protocols/i2c.h"
#include "tmsim/text.h"

enum { CHANNELS = 12, FIRST_OUTPUT = 4, PERIOD_STEPS = 256, REXT_MIN_OHM = 2000 };
enum { SHUTDOWN = 0x00, PWM = 0x04, CONTROL = 0x13, UPDATE = 0x16, RESET = 0x17 };

static const tms_pin pins[] = {
    {"SCL", TMS_PIN_INPUT, false},   {"SDA", TMS_PIN_INPUT, false},
    {"SDB", TMS_PIN_INPUT, false},   {"OUT4", TMS_PIN_COLUMN, true},
    {"OUT5", TMS_PIN_COLUMN, true},  {"OUT6", TMS_PIN_COLUMN, true},
    {"OUT7", TMS_PIN_COLUMN, true},  {"OUT8", TMS_PIN_COLUMN, true},
    {"OUT9", TMS_PIN_COLUMN, true},  {"OUT10", TMS_PIN_COLUMN, true},
    {"OUT11", TMS_PIN_COLUMN, true}, {"OUT12", TMS_PIN_COLUMN, true},
    {"OUT13", TMS_PIN_COLUMN, true}, {"OUT14", TMS_PIN_COLUMN, true},
    {"OUT15", TMS_PIN_COLUMN, true},
};

/* Datasheet table 1. */
static const tms_entry commands[] = {
    {"00h", "bit 0 is SSD: 0 shuts down, 1 runs; acts at once"},
    {"04h..0Fh", "PWM of OUT4..OUT15; waits for an update"},
    {"13h", "bits 3..5 enable OUT4..OUT6; waits for an update"},
    {"14h", "bits 0..5 enable OUT7..OUT12; waits for an update"},
    {"15h", "bits 0..2 enable OUT13..OUT15; waits for an update"},
    {"16h", "any byte updates the PWM and enable registers"},
    {"17h", "any byte resets all registers"},
};

static const uint8_t control_masks[] = {0x38, 0x3F, 0x07};

typedef struct {
    uint8_t pwm[CHANNELS];
    uint8_t control[3];
} bank;

typedef struct {
    tms_chip chip;
    double rext_ohm;
    double pwm_hz;
    bool ssd;
    bool sdb;
    bank shadow;
    bank active;
    uint32_t first_register; /* of this transfer */
    bool is_in_transfer;
    bool has_heard_byte;
    bool has_setup;
    bool has_nonzero_data;
    tms_tally waiting;      /* the first write since the last update */
    tms_tally burst_resets; /* the burst's first register */
    tms_tally overruns;     /* the register */
} tm19312;

static const tms_key options[] = {
    {.entry = {"rext", "current-setting resistor in ohms (default 3300)"},
     .kind = TMS_KEY_OHMS,
     .offset = offsetof(tm19312, rext_ohm),
     .usual = 3300,
     .least = 1,
     .most = 1e7},
    {.entry = {"pwm", "PWM rate, which the datasheet does not give (default 3kHz)"},
     .kind = TMS_KEY_HERTZ,
     .offset = offsetof(tm19312, pwm_hz),
     .usual = 3000,
     .least = 10,
     .most = 1e6},
};

/* Six outputs to a register, counted from an OUT1 that this chip does not have. */
static bool is_enabled(const bank *registers, size_t led) {
    const size_t output = led + FIRST_OUTPUT - 1;
    return (registers->control[output / 6] >> output % 6 & 1) != 0;
}

static uint32_t enabled_count(const bank *registers) {
    uint32_t count = 0;
    for (size_t led = 0; led < CHANNELS; led++) {
        count += is_enabled(registers, led) ? 1 : 0;
    }
    return count;
}

static tms_scan_settings scan_settings(const tm19312 *self) {
    const bool is_running = self->ssd && self->sdb;
    return (tms_scan_settings){
        .slot_ticks = PERIOD_STEPS,
        .step_ticks = 1,
        .rows = 1,
        .is_scanning = is_running,
        .is_lit = is_running,
        .current_ma = 58.5 * 1300 / self->rext_ohm, /* formula 2, with 1.3 V on R_EXT */
    };
}

static void apply(tm19312 *self, tms_ps now_ps) {
    tms_scan_catch_up(&self->chip.scan, now_ps);
    for (size_t led = 0; led < CHANNELS; led++) {
        self->chip.scan.levels[led] = is_enabled(&self->active, led) ? self->active.pwm[led] : 0;
    }
    tms_chip_set_scan(&self->chip, now_ps, scan_settings(self));
    self->chip.is_on_standby = !self->chip.scan.next.is_lit;
}

static void reset(tm19312 *self) {
    self->ssd = false;
    self->shadow = self->active = (bank){0};
    self->waiting.count = 0;
}

static uint64_t power_on(tms_chip *chip) {
    tm19312 *const self = (tm19312 *)chip;
    reset(self);
    chip->scan.next = scan_settings(self);
    self->is_in_transfer = false;
    return (uint64_t)(self->pwm_hz + 0.5) * PERIOD_STEPS;
}

static void write_shadow(tm19312 *self, tms_ps now_ps, uint32_t address, uint8_t byte) {
    const tms_subject *const subject = &self->chip.device.subject;
    if (address >= CONTROL) {
        self->shadow.control[address - CONTROL] = byte & control_masks[address - CONTROL];
        self->has_setup = true;
        tms_say(subject, now_ps, "%02" PRIX32 "h = 0x%02X: %" PRIu32 " of 12 channels enabled",
                address, byte, enabled_count(&self->shadow));
    } else {
        self->shadow.pwm[address - PWM] = byte;
        self->chip.has_taken_data = true;
        self->has_nonzero_data |= byte != 0;
        tms_say(subject, now_ps, "%02" PRIX32 "h = 0x%02X: OUT%" PRIu32 " level %u", address, byte,
                address, byte);
    }
    tms_tally_hit(&self->waiting, subject, NULL, now_ps, 0);
}

static void write_register(tm19312 *self, tms_ps now_ps, uint32_t address, uint8_t byte) {
    const tms_subject *const subject = &self->chip.device.subject;
    if ((address >= PWM && address < PWM + CHANNELS) || (address >= CONTROL && address < UPDATE)) {
        write_shadow(self, now_ps, address, byte);
        return;
    }
    if (address == SHUTDOWN) {
        self->ssd = (byte & 1) != 0;
        self->has_setup = true;
        tms_say(subject, now_ps, "00h = 0x%02X: %s", byte, self->ssd ? "run" : "shut down");
    } else if (address == UPDATE) {
        self->active = self->shadow;
        self->waiting.count = 0;
        tms_say(subject, now_ps, "16h: update");
    } else if (address == RESET) {
        reset(self);
        tms_say(subject, now_ps, "17h: reset");
        if (self->first_register != RESET) {
            tms_tally_hit(&self->burst_resets, subject, TMS_CHIP_RULE(RESET_BY_BURST), now_ps,
                          self->first_register);
        }
    } else {
        tms_say(subject, now_ps, "%02" PRIX32 "h: no such register, ignored", address);
    }
    apply(self, now_ps);
}

static void on_byte(tms_device *device, tms_ps now_ps, uint32_t index, uint8_t byte) {
    tm19312 *const self = (tm19312 *)device;
    if (index == 0) {
        self->first_register = byte;
        self->has_heard_byte = self->is_in_transfer = true;
        return;
    }
    const uint64_t address = (uint64_t)self->first_register + index - 1;
    if (address <= RESET) {
        write_register(self, now_ps, (uint32_t)address, byte);
    } else if (self->first_register >= RESET && (index == 1 || address == RESET + 1)) {
        /* A burst from further down has reset the chip on its way, which is the finding. */
        tms_tally_hit(&self->overruns, &device->subject, TMS_CHIP_RULE(RAM_OVERRUN), now_ps,
                      (uint32_t)address);
    }
}

static void on_end(tms_device *device, tms_ps now_ps, uint32_t count) {
    tm19312 *const self = (tm19312 *)device;
    self->is_in_transfer = false;
    if (count == 1) {
        tms_say(&device->subject, now_ps, "%02" PRIX32 "h: no data byte, so nothing is written",
                self->first_register);
    }
}

static void on_enable(tms_device *device, tms_ps now_ps, bool is_high) {
    tm19312 *const self = (tm19312 *)device;
    self->sdb = is_high;
    apply(self, now_ps);
}

static uint8_t level(const tms_chip *chip, size_t led, uint16_t *address) {
    *address = (uint16_t)(PWM + led);
    return ((const tm19312 *)chip)->active.pwm[led];
}

static bool is_pending(const tm19312 *self) {
    return memcmp(&self->shadow, &self->active, sizeof self->active) != 0;
}

static size_t list_registers(const tms_chip *chip, tms_register *list) {
    const tm19312 *const self = (const tm19312 *)chip;
    const uint8_t *const control = self->active.control;
    tms_register *out = list;
    out =
        tms_register_put(out, "SSD", self->ssd, "%s", self->ssd ? "running" : "software shutdown");
    out = tms_register_put(out, "CTRL1", control[0], "13h: enables of OUT4..OUT6");
    out = tms_register_put(out, "CTRL2", control[1], "14h: enables of OUT7..OUT12");
    out = tms_register_put(out, "CTRL3", control[2], "15h: enables of OUT13..OUT15");
    out = tms_register_put(out, "PENDING", is_pending(self), "%s",
                           is_pending(self) ? "data waits for a write to 16h" : "up to date");
    out = tms_register_put(out, "SDB", self->sdb, "pin %s", self->sdb ? "high" : "low: shut down");
    return (size_t)(out - list);
}

static void describe(const tms_chip *chip, char *text, size_t size) {
    const tm19312 *const self = (const tm19312 *)chip;
    const char *const state = !self->sdb ? "shut down by SDB" : self->ssd ? "running" : "shut down";
    snprintf(text, size, "%s, %" PRIu32 " of 12 channels enabled, %s, %.4g mA", state,
             enabled_count(&self->active), tms_rate_text(self->pwm_hz).text,
             chip->scan.next.current_ma);
}

static void add_dark(const tm19312 *self, tms_ps now_ps, tms_finding_list *list) {
    bool has_data = false;
    bool is_data_enabled = false;
    for (size_t led = 0; led < CHANNELS; led++) {
        has_data |= self->shadow.pwm[led] != 0;
        is_data_enabled |= self->shadow.pwm[led] != 0 && is_enabled(&self->shadow, led);
    }
    if (!has_data && self->sdb && self->ssd) {
        tms_finding_advise(tms_chip_add_dark(&self->chip, now_ps,
                                             "its levels were cleared before they were shown",
                                             list),
                           "Reset through 17h first, and write the levels after it.");
        return;
    }
    if (self->sdb && self->ssd && is_data_enabled) {
        return; /* only the update is missing, which has its own finding */
    }
    const char *const reason = !self->sdb   ? "SDB is low, which is hardware shutdown"
                               : !self->ssd ? "it is in software shutdown"
                                            : "no channel that has data is enabled";
    tms_finding *const finding = tms_chip_add_dark(&self->chip, now_ps, reason, list);
    tms_finding_advise(finding, "%s%s%s%s", self->sdb ? "" : "Drive SDB high. ",
                       self->ssd ? "" : "Write 0x01 to register 00h. ",
                       is_data_enabled ? ""
                                       : "Enable the channels: write 0x3F to 13h, 14h and 15h, "
                                         "then any byte to 16h. ",
                       "A reset through 17h undoes such writes.");
    tms_finding_advise(finding, "%s", self->has_setup ? "" : TMS_INIT_ADVICE);
}

static void conclude_data(const tm19312 *self, tms_ps now_ps, tms_finding_list *list) {
    const tms_chip *const chip = &self->chip;
    const tms_subject *const subject = &chip->device.subject;
    const tms_label label = tms_label_of(subject);
    tms_finding *finding =
        tms_finding_add(list, subject, TMS_CHIP_RULE(RESET_BY_BURST), &self->burst_resets);
    const uint32_t first = self->burst_resets.detail;
    tms_finding_state(finding, "A burst from %02" PRIX32 "h ran on into 17h and reset %s.", first,
                      label.text);
    tms_finding_advise(finding,
                       "It shuts down and forgets everything. Stop at 16h, after %" PRIu32
                       " data byte%s.",
                       RESET - first, tms_plural(RESET - first));

    finding = tms_finding_add(list, subject, TMS_CHIP_RULE(RAM_OVERRUN), &self->overruns);
    tms_finding_state(finding, "Data went to register %02" PRIX32 "h of %s, whose last is 17h.",
                      self->overruns.detail, label.text);
    tms_finding_advise(finding, "The chip acknowledges it and drops it. The first byte after the "
                                "address is the register; the PWM registers are 04h to 0Fh.");

    if (is_pending(self) && !self->is_in_transfer) {
        tms_tally once = self->waiting;
        once.count = 1;
        finding = tms_finding_add(list, subject, TMS_CHIP_RULE(NO_UPDATE), &once);
        tms_finding_state(finding, "The run ends with data in %s still waiting for an update.",
                          label.text);
        tms_finding_advise(finding,
                           "PWM and enable registers do nothing until then. Write any byte "
                           "to 16h after them.");
    }
    if (!self->has_heard_byte) {
        tms_chip_add_silence(chip, now_ps, list);
    } else if (self->burst_resets.count > 0 || chip->has_lit) {
        return;
    } else if (self->has_nonzero_data) {
        add_dark(self, now_ps, list);
    } else if (!chip->has_taken_data && self->overruns.count == 0) {
        tms_finding_advise(tms_chip_add_dark(chip, now_ps, "no PWM register was written", list),
                           "Write the levels to 04h..0Fh, then any byte to 16h.");
    }
}

static void conclude(const tms_chip *chip, tms_ps now_ps, bool is_data_sound,
                     tms_finding_list *list) {
    const tm19312 *const self = (const tm19312 *)chip;
    if (self->rext_ohm < REXT_MIN_OHM) {
        tms_finding *const finding = tms_chip_add_standing(
            chip, (tms_cause){TMS_CHIP_RULE(SUPPLY), TMS_ERROR, "rext"}, list);
        tms_finding_state(finding, "Rext is %g Ω; %s needs at least 2 kΩ.", self->rext_ohm,
                          tms_label_of(&chip->device.subject).text);
        tms_finding_advise(finding,
                           "That asks for %.4g mA, and the chip is rated for 38 mA. Fit a "
                           "larger resistor, or correct rext.",
                           chip->scan.next.current_ma);
    }
    if (is_data_sound) {
        conclude_data(self, now_ps, list);
    }
}

/* The datasheet's switching characteristics. */
static const tms_clocked_port port = {
    .minimum_ps = {[TMS_T_PERIOD] = TMS_NS(2500),
                   [TMS_T_LOW] = TMS_NS(1300),
                   [TMS_T_HIGH] = TMS_NS(700),
                   [TMS_T_SETUP] = TMS_NS(100),
                   [TMS_T_START_HOLD] = TMS_NS(600),
                   [TMS_T_START_SETUP] = TMS_NS(600),
                   [TMS_T_STOP_SETUP] = TMS_NS(600),
                   [TMS_T_BUS_FREE] = TMS_NS(1300)},
    .on_byte = on_byte,
    .on_end = on_end,
    .on_enable = on_enable,
};

const tms_model tms_tm19312 = {
    .type = {.name = "tm19312",
             .title = "TM19312",
             .summary = "12 channels, 256 levels, I2C",
             .bus = TMS_BUS_I2C,
             .i2c_address = 0x54,
             .rows = 1,
             .columns = CHANNELS,
             .level_max = 255,
             .pins = pins,
             .pin_count = TMS_COUNT(pins),
             .commands = commands,
             .command_count = TMS_COUNT(commands)},
    .size = sizeof(tm19312),
    .port = &port,
    .options = options,
    .option_count = TMS_COUNT(options),
    .vdd_min_v = 2.7,
    .vdd_max_v = 5.5,
    .low_max = {.plus_v = 0.4},
    .high_min = {.plus_v = 1.4},
    .own_ma = 5.25,
    .standby_ma = 0.0031,
    .power_on = power_on,
    .level = level,
    .registers = list_registers,
    .describe = describe,
    .conclude = conclude,
};
