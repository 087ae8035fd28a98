/* The example drivers, through the library. Currents and duties are the datasheets' arithmetic. */
#include "tests/hosts/leds.h"
#include "tm19312.h"
#include "tm2612.h"
#include "tm2665.h"
#include "tm3130.h"
#include "tm512bce.h"

static bool write_i2c(void *board, uint8_t address, const uint8_t *bytes, size_t count) {
    return tms_i2c_write(board, address, bytes, count) == TMS_OK;
}

static void fill_with_ramp(uint8_t *levels, size_t count) {
    for (size_t i = 0; i < count; i++) {
        levels[i] = (uint8_t)(i + 1);
    }
}

static void check_ramp(tms_board *board, size_t count) {
    tms_led leds[TMS_LEDS_MAX];
    tms_leds(board, 0, leds);
    for (size_t i = 0; i < count; i++) {
        CHECK_EQ(leds[i].level, i + 1);
        CHECK(leds[i].duty > 0);
    }
}

static void tm2665_shows_every_size_at_every_current(void) {
    uint8_t levels[128];
    fill_with_ramp(levels, sizeof levels);
    for (uint8_t current = 0; current <= (uint8_t)TM2665_CURRENT_MAX; current++) {
        tms_board *board = tms_board_open("tm2665", NULL);
        const tm2665 chip = {write_i2c, board, (uint8_t)(1 + current % 8)};
        CHECK(tm2665_init(&chip, current) && tm2665_show(&chip, levels));
        tms_advance(board, TMS_MS(5));
        check_ramp(board, chip.grids * 16U);
        CHECK_NEAR(led_of(board, "GRID1.SEG1").peak_ma, 0.375 * (17 + current), 1e-6);
        CHECK(tm2665_set_led(&chip, 0, 15, 200) && led_of(board, "GRID1.SEG16").level == 200);
        CHECK(!tm2665_set_led(&chip, chip.grids, 0, 1) && !tm2665_set_current(&chip, 64));
        CHECK(tm2665_set_display(&chip, false) && led_of(board, "GRID1.SEG1").duty == 0);
        check_no_findings(board);
        tms_board_free(board);
    }
}

static void tm19312_lights_all_twelve_channels(void) {
    uint8_t levels[TM19312_CHANNELS];
    fill_with_ramp(levels, sizeof levels);
    tms_board *board = tms_board_open("tm19312", NULL);
    const tm19312 chip = {write_i2c, board};
    CHECK(tm19312_init(&chip) && tm19312_show(&chip, levels));
    tms_advance(board, TMS_MS(1));
    check_ramp(board, sizeof levels);
    CHECK(tm19312_set_led(&chip, 11, tm19312_gamma64[63]) && !tm19312_set_led(&chip, 12, 1));
    CHECK_NEAR(led_of(board, "OUT15").duty, 255.0 / 256, 1e-6);
    CHECK(tm19312_set_shutdown(&chip, true) && led_of(board, "OUT15").duty == 0);
    check_no_findings(board);
    tms_board_free(board);
}

static void i2c_drivers_report_a_missing_chip(void) {
    tms_board *board = tms_board_open("tm2665", NULL);
    CHECK(!tm19312_init(&(tm19312){write_i2c, board}));
    tms_board_free(board);
    board = tms_board_open("tm19312", NULL);
    CHECK(!tm2665_init(&(tm2665){write_i2c, board, 8}, 63));
    tms_board_free(board);
}

static void hold(tms_board *board, const char *pin, bool level, tms_ps duration_ps) {
    CHECK_EQ(tms_pin_set(board, pin, level ? TMS_HIGH : TMS_LOW), TMS_OK);
    tms_advance(board, duration_ps);
}

static void set_twowire(void *board, bool sclk, bool din) {
    hold(board, "SCLK", sclk, 0);
    hold(board, "DIN", din, TMS_NS(500));
}

static void tm2612_shows_every_size_at_every_current(void) {
    uint8_t levels[80];
    fill_with_ramp(levels, sizeof levels);
    for (uint8_t current = 2; current <= (uint8_t)TM2612_CURRENT_MAX; current++) {
        tms_board *board = tms_board_open("tm2612", NULL);
        const tm2612 chip = {set_twowire, board, (uint8_t)(1 + current % 8)};
        CHECK(tm2612_init(&chip, current) && !tm2612_set_current(&chip, 1));
        tm2612_show(&chip, levels);
        tms_advance(board, TMS_MS(5));
        check_ramp(board, chip.grids * 10U);
        CHECK_NEAR(led_of(board, "GRID1.SEG1").peak_ma, 6.75 + 0.745 * current, 1e-6);
        check_no_findings(board);
        tms_board_free(board);
    }
}

static void tm3130_frames_pass_at_both_ends_of_the_spi_range(void) {
    static const tms_ps bit_times_ps[] = {500000, 312500};
    const uint32_t words[] = {TM3130_LED(0, 1), TM3130_LED(3, 7) | TM3130_LED(2, 0)};
    uint8_t frame[TM3130_FRAME_SIZE(2)];
    tm3130_encode(words, 2, frame);
    for (size_t i = 0; i < COUNT(bit_times_ps); i++) {
        tms_board *board = tms_board_open("tm3130:count=2", NULL);
        for (size_t bit = 0; bit < 8 * sizeof frame; bit++) {
            hold(board, "DIN", frame[bit / 8] >> (7 - bit % 8) & 1, bit_times_ps[i]);
        }
        CHECK(led_of(board, "u1.GR0.SG1").level == 1 && led_of(board, "u1.GR0.SG0").level == 0);
        CHECK(led_of(board, "u2.GR3.SG7").level == 1 && led_of(board, "u2.GR2.SG0").level == 1);
        check_no_findings(board);
        tms_board_free(board);
    }
}

static void send_shortest_break(void *board) {
    hold(board, "AI", false, TMS_US(88));
    hold(board, "AI", true, TMS_US(8));
}

static void write_slots(void *board, const uint8_t *bytes, size_t count) {
    for (size_t bit = 0; bit < 11 * count; bit++) {
        hold(board, "AI", (0x600U | 2U * bytes[bit / 11]) >> bit % 11 & 1, TMS_US(4));
    }
}

static void tm512bce_packets_may_follow_back_to_back(void) {
    const uint8_t slots[] = {1, 2, 3, 4, 5, 6};
    tms_board *board = tms_board_open("tm512bce:count=2", NULL);
    const tm512bce bus = {send_shortest_break, write_slots, board};
    for (int packet = 0; packet < 3; packet++) {
        CHECK(tm512bce_show(&bus, slots, sizeof slots));
    }
    CHECK(led_of(board, "u1.OUTR").level == 1 && led_of(board, "u2.OUTB").level == 6);
    check_no_findings(board);
    tms_board_free(board);
}

int main(void) {
    RUN(tm2665_shows_every_size_at_every_current);
    RUN(tm19312_lights_all_twelve_channels);
    RUN(i2c_drivers_report_a_missing_chip);
    RUN(tm2612_shows_every_size_at_every_current);
    RUN(tm3130_frames_pass_at_both_ends_of_the_spi_range);
    RUN(tm512bce_packets_may_follow_back_to_back);
}
