/* TM512BCE: an RGB node on a DMX512 bus, with 16-bit PWM and its address in EEPROM.
 *
 *            +----------+
 *    AI   -->|          |<-- OUTR, OUTG, OUTB   sink, from the cathodes
 *    BI   -->| TM512BCE |
 *    ADRI -->|          |--> ADRO               to the next node's ADRI
 *            +----------+
 *
 * Assumed (docs/chips/tm512bce.md has the reasons): a PWM period of 500 µs; the rounding of the
 * gamma table; the whole of address writing, which follows the compatible UCS512C. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "models/chip.h"
#include "protocols/dmx.h"
#include "tmsim/text.h"

enum { COLOURS = 3, PERIOD_STEPS = 65536, PWM_HZ = 2000, ADDRESS_MAX = TMS_DMX_CHANNELS - 2 };
enum { REXT_MIN_OHM = 200, REXT_MAX_OHM = 15600 }; /* 80 mA and 3 mA */

#define OUTPUT_MIN_V 0.8

static const tms_pin pins[] = {
    {"AI", TMS_PIN_INPUT, false},   {"BI", TMS_PIN_INPUT, false},   {"ADRI", TMS_PIN_INPUT, false},
    {"OUTR", TMS_PIN_COLUMN, true}, {"OUTG", TMS_PIN_COLUMN, true}, {"OUTB", TMS_PIN_COLUMN, true},
    {"ADRO", TMS_PIN_LINK, false},
};

static const tms_entry commands[] = {
    {"break, 0x00, slots", "takes red, green and blue from its address on"},
    {"low over 1 s, 0x00, records", "address writing, sent twice; unconfirmed on this chip"},
};

/* round(65535 x (level / 255)^2.2), written out so that no maths library can change it. */
static const uint16_t gamma_steps[256] = {
    0,     0,     2,     4,     7,     11,    17,    24,    32,    42,    53,    65,    79,
    94,    111,   129,   148,   169,   192,   216,   242,   270,   299,   330,   362,   396,
    432,   469,   508,   549,   591,   635,   681,   729,   779,   830,   883,   938,   995,
    1053,  1113,  1175,  1239,  1305,  1373,  1443,  1514,  1587,  1663,  1740,  1819,  1900,
    1983,  2068,  2155,  2243,  2334,  2427,  2521,  2618,  2717,  2817,  2920,  3024,  3131,
    3240,  3350,  3463,  3578,  3694,  3813,  3934,  4057,  4182,  4309,  4438,  4570,  4703,
    4838,  4976,  5115,  5257,  5401,  5547,  5695,  5845,  5998,  6152,  6309,  6468,  6629,
    6792,  6957,  7124,  7294,  7466,  7640,  7816,  7994,  8175,  8358,  8543,  8730,  8919,
    9111,  9305,  9501,  9699,  9900,  10102, 10307, 10515, 10724, 10936, 11150, 11366, 11585,
    11806, 12029, 12254, 12482, 12712, 12944, 13179, 13416, 13655, 13896, 14140, 14386, 14635,
    14885, 15138, 15394, 15652, 15912, 16174, 16439, 16706, 16975, 17247, 17521, 17798, 18077,
    18358, 18642, 18928, 19216, 19507, 19800, 20095, 20393, 20694, 20996, 21301, 21609, 21919,
    22231, 22546, 22863, 23182, 23504, 23829, 24156, 24485, 24817, 25151, 25487, 25826, 26168,
    26512, 26858, 27207, 27558, 27912, 28268, 28627, 28988, 29351, 29717, 30086, 30457, 30830,
    31206, 31585, 31966, 32349, 32735, 33124, 33514, 33908, 34304, 34702, 35103, 35507, 35913,
    36321, 36732, 37146, 37562, 37981, 38402, 38825, 39252, 39680, 40112, 40546, 40982, 41421,
    41862, 42306, 42753, 43202, 43654, 44108, 44565, 45025, 45487, 45951, 46418, 46888, 47360,
    47835, 48313, 48793, 49275, 49761, 50249, 50739, 51232, 51728, 52226, 52727, 53230, 53736,
    54245, 54756, 55270, 55787, 56306, 56828, 57352, 57879, 58409, 58941, 59476, 60014, 60554,
    61097, 61642, 62190, 62741, 63295, 63851, 64410, 64971, 65535};

typedef struct {
    tms_chip chip;
    uint16_t address;   /* in force; 0 when none */
    uint16_t eeprom[2]; /* 0 when damaged */
    uint16_t first_pass_address;
    bool has_taken_record;
    double first_address;
    double address_step;
    double rext_ohm;
    double vled_v;
    double series_count;
    double r1_ohm;
    double damaged_copy;
} tm512bce;

static const tms_key options[] = {
    {.entry = {"address", "DMX channel of red, from 1 (default 1)"},
     .kind = TMS_KEY_WHOLE,
     .offset = offsetof(tm512bce, first_address),
     .usual = 1,
     .least = 1,
     .most = ADDRESS_MAX},
    {.entry = {"step", "channels from one node to the next (default 3)"},
     .kind = TMS_KEY_WHOLE,
     .offset = offsetof(tm512bce, address_step),
     .usual = 3,
     .least = 0,
     .most = ADDRESS_MAX},
    {.entry = {"rext", "current-setting resistor in ohms (default 2000)"},
     .kind = TMS_KEY_OHMS,
     .offset = offsetof(tm512bce, rext_ohm),
     .usual = 2000,
     .least = 0,
     .most = 1e7},
    {.entry = {"vled", "supply of the LED strings in volts (default vdd)"},
     .kind = TMS_KEY_VOLTS,
     .offset = offsetof(tm512bce, vled_v),
     .usual = 0,
     .least = 0.1,
     .most = 100},
    {.entry = {"series", "LEDs in each string (default 1)"},
     .kind = TMS_KEY_WHOLE,
     .offset = offsetof(tm512bce, series_count),
     .usual = 1,
     .least = 1,
     .most = 100},
    {.entry = {"r1", "resistor in each string in ohms (default 0)"},
     .kind = TMS_KEY_OHMS,
     .offset = offsetof(tm512bce, r1_ohm),
     .usual = 0,
     .least = 0,
     .most = 1e7},
    {.entry = {"damage", "spoils EEPROM copy 1 or 2"},
     .kind = TMS_KEY_WHOLE,
     .offset = offsetof(tm512bce, damaged_copy),
     .usual = 0,
     .least = 1,
     .most = 2,
     .is_live = true},
};

static void damage_eeprom(tms_chip *chip, tms_ps now_ps) {
    (void)now_ps;
    tm512bce *const self = (tm512bce *)chip;
    if (self->damaged_copy > 0) {
        self->eeprom[self->damaged_copy > 1] = 0;
        self->damaged_copy = 0;
    }
}

static tms_status configure(tms_chip *chip, size_t ordinal, tms_error *error) {
    tm512bce *const self = (tm512bce *)chip;
    const double address = self->first_address + (double)ordinal * self->address_step;
    if (address > ADDRESS_MAX) {
        return tms_fail(
            error, TMS_ERR_ARGUMENT,
            "node %zu would have address %.0f, but the last whose three channels fit in "
            "4,096 is %d. Lower count, address or step, or add a bus with bus=NAME.",
            ordinal + 1, address, ADDRESS_MAX);
    }
    self->eeprom[0] = self->eeprom[1] = (uint16_t)address;
    damage_eeprom(chip, 0);
    return TMS_OK;
}

static void show(tm512bce *self, tms_ps now_ps, const uint8_t *levels) {
    tms_scan_catch_up(&self->chip.scan, now_ps);
    memcpy(self->chip.scan.levels, levels, COLOURS);
    if (self->chip.vf_v > 0) {
        tms_chip_check_power(&self->chip, now_ps);
    }
    if (tms_is_heard(&self->chip.device.subject)) {
        tms_say(&self->chip.device.subject, now_ps, "shows R %u, G %u, B %u", levels[0], levels[1],
                levels[2]);
    }
}

static uint64_t power_on(tms_chip *chip) {
    static const uint8_t blue[COLOURS] = {0, 0, 255};
    tm512bce *const self = (tm512bce *)chip;
    self->address = self->eeprom[0] != 0 ? self->eeprom[0] : self->eeprom[1];
    self->first_pass_address = 0;
    memcpy(chip->scan.levels, blue, COLOURS);
    chip->scan.next = (tms_scan_settings){
        .slot_ticks = PERIOD_STEPS,
        .step_ticks = 1,
        .rows = 1,
        .is_scanning = true,
        .is_lit = true,
        .current_ma = 48000 / (400 + self->rext_ohm), /* formula 1 */
    };
    return (uint64_t)PWM_HZ * PERIOD_STEPS;
}

static uint32_t address_of(const tms_device *device) {
    return ((const tm512bce *)device)->address;
}

static void on_slots(tms_device *device, tms_ps now_ps, const uint8_t *slots) {
    tm512bce *const self = (tm512bce *)device;
    self->chip.has_taken_data = true;
    if (memcmp(self->chip.scan.levels, slots, COLOURS) != 0) {
        show(self, now_ps, slots);
    }
}

static void on_record(tms_device *device, tms_ps now_ps, tms_dmx_record record, bool is_first) {
    static const uint8_t red[COLOURS] = {255, 0, 0};
    static const uint8_t white[COLOURS] = {255, 255, 255};
    tm512bce *const self = (tm512bce *)device;
    const bool agrees = record.is_second_pass && record.address == self->first_pass_address;
    self->first_pass_address = record.is_second_pass ? 0 : record.address;
    self->has_taken_record = true;
    tms_say(&device->subject, now_ps, "address %u: %s", record.address,
            agrees                  ? "stored"
            : record.is_second_pass ? "not as in the first pass"
                                    : "first pass");
    if (agrees) {
        self->address = self->eeprom[0] = self->eeprom[1] = record.address;
        self->chip.has_taken_data = true;
        show(self, now_ps, is_first ? red : white);
    }
}

static uint8_t level(const tms_chip *chip, size_t led, uint16_t *address) {
    const tm512bce *const self = (const tm512bce *)chip;
    *address = (uint16_t)(self->address == 0 ? 0 : self->address + led);
    return chip->scan.levels[led];
}

static size_t list_registers(const tms_chip *chip, tms_register *list) {
    static const char *const copies[] = {"EEPROM1", "EEPROM2"};
    const tm512bce *const self = (const tm512bce *)chip;
    tms_register *out = tms_register_put(list, "address", self->address, "%s",
                                         self->address != 0 ? "DMX channel of red" : "none");
    for (size_t copy = 0; copy < 2; copy++) {
        const bool is_good = self->eeprom[copy] != 0;
        out = tms_register_put(out, copies[copy], is_good, "copy %s", is_good ? "good" : "damaged");
    }
    return (size_t)(out - list);
}

static void describe(const tms_chip *chip, char *text, size_t size) {
    const uint16_t address = ((const tm512bce *)chip)->address;
    const double current_ma = chip->scan.next.current_ma;
    if (address == 0) {
        snprintf(text, size, "no address, 2 kHz, %.4g mA", current_ma);
    } else {
        snprintf(text, size, "address %u, 2 kHz, %.4g mA", address, current_ma);
    }
}

/* Section 11.2: Vout = VCC - M x VL - R1 x Iout. */
static double output_v(const tms_chip *chip) {
    const tm512bce *const self = (const tm512bce *)chip;
    return (self->vled_v > 0 ? self->vled_v : chip->vdd_v) - self->series_count * chip->vf_v -
           self->r1_ohm * chip->scan.next.current_ma / 1000;
}

static void conclude_board(const tm512bce *self, tms_finding_list *list) {
    const tms_chip *const chip = &self->chip;
    if (self->rext_ohm < REXT_MIN_OHM || self->rext_ohm > REXT_MAX_OHM) {
        tms_finding *const finding = tms_chip_add_standing(
            chip, (tms_cause){TMS_CHIP_RULE(SUPPLY), TMS_ERROR, "rext"}, list);
        tms_finding_state(finding, "Rext is %g Ω, which asks for %.4g mA; %s gives 3 to 80 mA.",
                          self->rext_ohm, chip->scan.next.current_ma,
                          tms_label_of(&chip->device.subject).text);
        tms_finding_advise(finding, "Fit a resistor from 200 Ω to 15.6 kΩ, or correct rext.");
    }
    if (chip->vf_v > 0 && output_v(chip) + 1e-9 < OUTPUT_MIN_V) {
        tms_finding *const finding = tms_chip_add_standing(
            chip, (tms_cause){TMS_CHIP_RULE(HEADROOM), TMS_WARNING, ""}, list);
        tms_finding_state(finding, "The outputs of %s are left with %.3g V; they need %g V.",
                          tms_label_of(&chip->device.subject).text, output_v(chip), OUTPUT_MIN_V);
        tms_finding_advise(finding, "The LEDs will be dimmer than the model shows. Lower r1 or "
                                    "series, or raise vled.");
    }
}

static void conclude(const tms_chip *chip, tms_ps now_ps, bool is_data_sound,
                     tms_finding_list *list) {
    const tm512bce *const self = (const tm512bce *)chip;
    conclude_board(self, list);
    /* Without a usable address it gets nothing more, whatever it took before. */
    const bool is_cut_off = self->address == 0 || self->address > ADDRESS_MAX;
    if (!is_data_sound || (chip->has_taken_data && !is_cut_off)) {
        return;
    }
    if (self->address == 0) {
        tms_finding_advise(
            tms_chip_add_dark(chip, now_ps, "both copies of its address are damaged", list),
            "It stays blue. Write its address again.");
    } else if (is_cut_off) {
        tms_finding_advise(
            tms_chip_add_dark(chip, now_ps, "its slots lie beyond the last channel", list),
            "Give it an address of at most %d.", ADDRESS_MAX);
    } else if (self->has_taken_record) {
        tms_finding_advise(
            tms_chip_add_dark(chip, now_ps, "its address writing was not completed", list),
            "Send the same records twice, first with 0x80 and then with 0xC0, each "
            "time after a low of over 1 s.");
    } else {
        tms_chip_add_silence(chip, now_ps, list);
    }
}

/* Datasheet section 9.1. Its text gives 4 ms between breaks where its table gives 4,096 µs. */
static const tms_dmx_port port = {
    .limit_ps = {[TMS_DMX_BREAK_MIN] = TMS_US(88),
                 [TMS_DMX_MAB_MIN] = TMS_US(8),
                 [TMS_DMX_BIT_MIN] = TMS_US(1),
                 [TMS_DMX_BIT_MAX] = TMS_US(5),
                 [TMS_DMX_INTERVAL_MIN] = TMS_US(4000),
                 [TMS_DMX_INTERVAL_ADVISED] = TMS_US(4096),
                 [TMS_DMX_PACKET_MIN] = TMS_US(1024),
                 [TMS_DMX_TIMEOUT] = TMS_S(1)},
    .slot_count = COLOURS,
    .address = address_of,
    .on_slots = on_slots,
    .on_record = on_record,
};

const tms_model tms_tm512bce = {
    .type = {.name = "tm512bce",
             .title = "TM512BCE",
             .summary = "RGB node, 16-bit PWM with gamma, DMX512",
             .bus = TMS_BUS_DMX,
             .rows = 1,
             .columns = COLOURS,
             .level_max = 255,
             .is_rgb = true,
             .pins = pins,
             .pin_count = TMS_COUNT(pins),
             .commands = commands,
             .command_count = TMS_COUNT(commands)},
    .size = sizeof(tm512bce),
    .port = &port,
    .pulse = {.gamma = gamma_steps, .base_ps = TMS_NS(85), .stagger_ps = TMS_NS(80)},
    .options = options,
    .option_count = TMS_COUNT(options),
    .vdd_min_v = 3.8,
    .vdd_max_v = 6,
    .low_max = {.of_vdd = 0.3},
    .high_min = {.of_vdd = 0.7},
    .own_ma = 4,
    .own_mw = 52, /* section 11.2 allows 10 mA in the 5.2 V shunt regulator */
    .power_max_mw = 400,
    .configure = configure,
    .power_on = power_on,
    .on_option = damage_eeprom,
    .level = level,
    .registers = list_registers,
    .describe = describe,
    .output_v = output_v,
    .conclude = conclude,
};
