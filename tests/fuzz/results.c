/* What must hold of a board's results, whatever it was sent. */
#include "tests/fuzz/fuzz.h"

/* Enough to reach both ends of the boards that the bus targets make. */
enum { CHIPS_CHECKED = 8 };

static uint64_t mix_text(uint64_t hash, const char *text) {
    for (; *text != '\0'; text++) {
        hash = fuzz_mix(hash, (uint8_t)*text);
    }
    return hash;
}

static uint64_t mix_number(uint64_t hash, double value) {
    uint64_t bits = 0;
    CHECK(isfinite(value) && value >= 0);
    memcpy(&bits, &value, sizeof bits);
    return fuzz_mix(hash, bits);
}

void fuzz_check_message(const char *message) {
    tms_error printable;
    snprintf(printable.message, sizeof printable.message, "%s", message);
    CHECK(message[0] != '\0');
    tms_make_printable(printable.message);
    CHECK_HAS(message, printable.message);
}

static uint64_t check_chip(tms_board *board, size_t chip, uint64_t hash) {
    const tms_type *const type = tms_chip_type(board, chip);
    tms_led leds[TMS_LEDS_MAX];
    const size_t count = tms_leds(board, chip, leds);
    CHECK_EQ(count, type->rows * type->columns);
    for (size_t i = 0; i < count; i++) {
        CHECK(leds[i].level <= type->level_max);
        CHECK(leds[i].duty <= 1);
        CHECK(leds[i].current_ma <= leds[i].peak_ma * (1 + 1e-9));
        hash = mix_number(mix_number(hash, leds[i].duty), leds[i].current_ma) + leds[i].level;
    }
    tms_register registers[TMS_REGISTERS_MAX];
    for (size_t i = tms_registers(board, chip, registers); i > 0; i--) {
        hash = fuzz_mix(hash, registers[i - 1].value);
    }
    tms_chip_state state;
    CHECK_EQ(tms_chip_state_get(board, chip, &state), TMS_OK);
    return fuzz_mix(mix_text(hash, state.settings), tms_chip_pins(board, chip));
}

static uint64_t check_findings(tms_board *board, uint64_t hash) {
    size_t count = 0;
    const tms_finding *const findings = tms_findings(board, &count);
    for (size_t i = 0; i < count; i++) {
        const tms_finding *const finding = &findings[i];
        CHECK(i == 0 || finding->severity <= findings[i - 1].severity);
        CHECK(finding->severity <= finding->rule->severity);
        CHECK(finding->count > 0);
        CHECK(finding->first_ps <= tms_now(board));
        CHECK(finding->chip < tms_chip_count(board));
        fuzz_check_message(finding->message);
        hash = mix_text(mix_text(hash, finding->rule->name), finding->message);
        hash = fuzz_mix(fuzz_mix(hash, finding->count), finding->first_ps);
    }
    return hash;
}

static uint64_t check_margins(tms_board *board, uint64_t hash) {
    size_t count = 0;
    const tms_margin *const margins = tms_margins(board, &count);
    for (size_t i = 0; i < count; i++) {
        const tms_margin *const margin = &margins[i];
        const tms_ps above_ps = margin->worst_ps - margin->limit_ps;
        CHECK_EQ(margin->room_ps, margin->is_maximum ? 0 - above_ps : above_ps);
        CHECK(margin->at_ps <= tms_now(board));
        hash = fuzz_mix(fuzz_mix(hash, margin->worst_ps), margin->at_ps);
    }
    return hash;
}

uint64_t fuzz_check_results(tms_board *board) {
    uint64_t hash = tms_now(board);
    for (size_t chip = 0; chip < tms_chip_count(board) && chip < CHIPS_CHECKED; chip++) {
        hash = check_chip(board, chip, hash);
    }
    return check_margins(board, check_findings(board, hash));
}
