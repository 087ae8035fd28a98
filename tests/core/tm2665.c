/* The TM2665 against its datasheet. */
#include "tests/core/workbench.h"

static void current_is_0_375_times_17_plus_the_step(void) {
    tms_board *const board = board_of("tm2665");
    CHECK_NEAR(state(board, 0).drive_ma, 6.375, 0);
    light_up(board);
    CHECK_NEAR(led(board, "GRID8.SEG16").peak_ma, 30, 0);
    CHECK_NEAR(led(board, "GRID8.SEG16").current_ma, 30.0 * 128 / (278 * 8), 1e-12);
    for (uint8_t step = 0; step < 64; step++) {
        SEND(board, step);
        CHECK_NEAR(state(board, 0).drive_ma, 0.375 * (17 + step), 1e-12);
    }
    tms_board_free(board);
}

static void ram_is_grid_by_grid_and_as_long_as_the_scan(void) {
    for (uint32_t grids = 1; grids <= 8; grids++) {
        tms_board *const board = board_of("tm2665");
        send_ramp(board, (uint8_t)(0x40 + grids - 1), 140, 1, 1);
        tms_led leds[TMS_LEDS_MAX];
        CHECK_EQ(tms_leds(board, 0, leds), 128);
        for (uint32_t i = 0; i < 128; i++) {
            CHECK_EQ(leds[i].level, i < 16 * grids ? i + 1 : 0);
        }
        CHECK_EQ(led(board, "GRID7.SEG11").address, 0x6A);
        tms_board_free(board);
    }
}

static void the_start_address_counts_only_with_ads(void) {
    tms_board *const board = board_of("tm2665");
    SEND(board, 0x47);
    SEND(board, 0xC2);
    SEND(board, 0xE5, 10);
    CHECK_EQ(led(board, "GRID1.SEG1").level, 10);
    SEND(board, 0x64, 20, 21);
    SEND(board, 0x3F, 22);
    CHECK_EQ(led(board, "GRID3.SEG6").level, 22);
    CHECK_EQ(led(board, "GRID3.SEG7").level, 21);
    tms_board_free(board);
}

static void frame_rates_match_the_figures_for_nine_scans(void) {
    static const double nine_scans_hz[] = {400, 800, 1600, 3200};
    tms_board *const board = board_of("tm2665");
    light_up(board);
    for (uint32_t fr = 0; fr < 4; fr++) {
        SEND(board, (uint8_t)(0x82 | fr << 2));
        const tms_ps start_ps = next_edge(board, 0, "GRID1", false);
        const double frame_hz = 1e12 / (double)(next_edge(board, 0, "GRID1", false) - start_ps);
        CHECK_NEAR(frame_hz * 8 / 9, nine_scans_hz[fr], nine_scans_hz[fr] * 0.001);
        CHECK_NEAR(state(board, 0).refresh_hz, frame_hz, 1e-6);
    }
    tms_board_free(board);
}

static void dead_times_follow_the_table(void) {
    static const tms_ps dead_ps[] = {TMS_NS(250), TMS_NS(500), TMS_NS(1000), TMS_NS(1500)};
    tms_board *const board = board_of("tm2665");
    light_up(board);
    for (uint32_t dt = 0; dt < 4; dt++) {
        SEND(board, (uint8_t)(0x50 | dt << 2));
        next_edge(board, 0, "GRID1", false);
        const tms_ps off_ps = next_edge(board, 0, "GRID1", true);
        CHECK_EQ(next_edge(board, 0, "GRID2", false) - off_ps, dead_ps[dt]);
    }
    tms_board_free(board);
}

static void sleep_keeps_ram_and_the_bus_and_draws_30_microamps(void) {
    tms_board *const board = board_of("tm2665");
    light_up(board);
    CHECK_NEAR(state(board, 0).supply_peak_ma, 5 + 16 * 30, 1e-9);
    CHECK_NEAR(state(board, 0).supply_mean_ma, 5 + 16 * 30.0 * 128 / 278, 1e-9);
    SEND(board, 0x61, 7);
    CHECK_NEAR(led(board, "GRID1.SEG1").duty, 0, 0);
    CHECK_NEAR(state(board, 0).supply_mean_ma, 0.03, 1e-12);
    SEND(board, 0x60);
    CHECK_NEAR(led(board, "GRID1.SEG1").duty, 7 / (278.0 * 8), 1e-12);
    tms_board_free(board);
}

static void soft_reset_clears_every_register_and_keeps_ram(void) {
    static const uint8_t commands[] = {0x5F, 0x6D, 0xCF, 0xEF, 0x8F, 0x90};
    tms_board *const board = board_of("tm2665");
    tms_register registers[TMS_REGISTERS_MAX];
    light_up(board);
    for (size_t i = 0; i < COUNT(commands); i++) {
        SEND(board, commands[i]);
    }
    for (size_t i = tms_registers(board, 0, registers); i-- > 0;) {
        CHECK(registers[i].value != 0);
    }
    SEND(board, 0x92);
    for (size_t i = tms_registers(board, 0, registers); i-- > 0;) {
        CHECK_EQ(registers[i].value, 0);
    }
    CHECK_EQ(led(board, "GRID8.SEG16").level, 128);
    tms_board_free(board);
}

static void protections_trip_above_125_and_150_unless_disabled(void) {
    static const double cases[][3] = {
        {125, 0x50, 30}, {126, 0x50, 20}, {126, 0x51, 30}, {150, 0x50, 20},
        {151, 0x50, 0},  {151, 0x51, 0},  {151, 0x52, 20}, {151, 0x53, 30},
    };
    tms_board *const board = board_of("tm2665");
    light_up(board);
    for (size_t i = 0; i < COUNT(cases); i++) {
        OK(tms_chip_set(board, 0, "temp", cases[i][0]));
        SEND(board, (uint8_t)cases[i][1]);
        CHECK_NEAR(led(board, "GRID1.SEG1").peak_ma, cases[i][2], 1e-12);
    }
    tms_board_free(board);
}

static void exactly_the_unlisted_commands_are_unknown(void) {
    for (uint32_t byte = 0; byte < 256; byte++) {
        const uint32_t high = byte >> 4;
        const bool is_unknown = (byte >= 0x48 && byte <= 0x4F) || high == 0x7 || high == 0xA ||
                                high == 0xB || high == 0xD || high == 0xF;
        tms_board *const board = board_of("tm2665");
        SEND(board, (uint8_t)byte);
        CHECK_EQ(tms_has_finding(board, "chip.unknown-command"), is_unknown);
        CHECK_EQ(tms_has_finding(board, "chip.reserved-bits"),
                 (high == 0x6 && (byte & 2) != 0) || (high == 0x9 && (byte & 13) != 0));
        tms_board_free(board);
    }
}

static void a_row_is_sampled_at_the_start_of_its_slot(void) {
    tms_board *const board = board_of("tm2665");
    light_up(board);
    const tms_ps start_ps = next_edge(board, 0, "GRID1", false);
    SEND(board, 0x3F, 200);
    CHECK_EQ(next_edge(board, 0, "SEG1", false) - start_ps, TMS_US(128));
    CHECK_EQ(next_edge(board, 0, "GRID1", false) - start_ps, TMS_US(8 * 278));
    CHECK_EQ(next_edge(board, 0, "SEG1", false) - start_ps, TMS_US(8 * 278 + 200));
    tms_board_free(board);
}

int main(void) {
    RUN(current_is_0_375_times_17_plus_the_step);
    RUN(ram_is_grid_by_grid_and_as_long_as_the_scan);
    RUN(the_start_address_counts_only_with_ads);
    RUN(frame_rates_match_the_figures_for_nine_scans);
    RUN(dead_times_follow_the_table);
    RUN(sleep_keeps_ram_and_the_bus_and_draws_30_microamps);
    RUN(soft_reset_clears_every_register_and_keeps_ram);
    RUN(protections_trip_above_125_and_150_unless_disabled);
    RUN(exactly_the_unlisted_commands_are_unknown);
    RUN(a_row_is_sampled_at_the_start_of_its_slot);
    return 0;
}
