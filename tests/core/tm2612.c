/* The TM2612 against its datasheet. */
#include "tests/core/workbench.h"

static void current_is_6_75_plus_0_745_a_step(void) {
    static const double table[][2] = {{0, 6.75}, {1, 7.495}, {30, 29.1}, {31, 29.85}};
    tms_board *const board = board_of("tm2612");
    light_up(board);
    for (size_t i = 0; i < COUNT(table); i++) {
        SEND(board, (uint8_t)table[i][0]);
        CHECK_NEAR(led(board, "GRID1.SEG1").peak_ma, table[i][1], 0.0051);
    }
    for (uint8_t step = 0; step < 32; step++) {
        SEND(board, step);
        CHECK_NEAR(state(board, 0).drive_ma, step * 0.745 + 6.75, 1e-9);
    }
    tms_board_free(board);
}

static void ram_is_segment_by_segment_and_skips_unscanned_grids(void) {
    for (uint32_t grids = 1; grids <= 8; grids++) {
        tms_board *const board = board_of("tm2612");
        SEND(board, (uint8_t)(0x40 | (grids - 1) << 3));
        send_ramp(board, 0x1F, 10 * grids, 1, 1);
        SEND(board, 0x88);
        tms_led leds[TMS_LEDS_MAX];
        CHECK_EQ(tms_leds(board, 0, leds), 80);
        for (uint32_t i = 0; i < 80; i++) {
            const uint32_t grid = i / 10;
            const uint32_t segment = i % 10;
            CHECK_EQ(leds[i].address, 8 * segment + grid);
            CHECK_EQ(leds[i].level, grid < grids ? 1 + segment * grids + grid : 0);
            CHECK_NEAR(leds[i].duty, leds[i].level / (266.0 * grids), 1e-12);
        }
        CHECK_FINDINGS(board, "");
        tms_board_free(board);
    }
}

static void with_six_grids_address_5_is_followed_by_8_and_the_last_by_0(void) {
    tms_board *const board = board_of("tm2612");
    send_ramp(board, 0x68, 61, 1, 1);
    CHECK_EQ(led(board, "GRID6.SEG1").level, 6);
    CHECK_EQ(led(board, "GRID1.SEG2").level, 7);
    CHECK_EQ(led(board, "GRID6.SEG10").level, 60);
    CHECK_EQ(led(board, "GRID1.SEG1").level, 61);
    tms_board_free(board);
}

static void a_fixed_address_takes_every_byte(void) {
    tms_board *const board = board_of("tm2612");
    SEND(board, 0x7C);
    SEND(board, 0xCA, 1, 2, 3);
    CHECK_EQ(led(board, "GRID3.SEG2").level, 3);
    CHECK_EQ(led(board, "GRID4.SEG2").level, 0);
    SEND(board, 0x21);
    SEND(board, 0xCF, 9);
    CHECK_EQ(reg(board, "RAM_ADDR"), 0x4F);
    CHECK_EQ(led(board, "GRID8.SEG10").level, 9);
    SEND(board, 0xD0, 7);
    CHECK(tms_has_finding(board, "chip.ram-overrun"));
    CHECK_EQ(led(board, "GRID1.SEG1").level, 0);
    tms_board_free(board);
}

static void the_two_current_commands_overlap_at_0_and_1(void) {
    tms_board *const board = board_of("tm2612");
    SEND(board, 0x05);
    SEND(board, 0x20);
    CHECK_EQ(reg(board, "I"), 5);
    CHECK_EQ(reg(board, "VGD"), 1);
    SEND(board, 0x01);
    CHECK_EQ(reg(board, "I"), 1);
    CHECK_EQ(reg(board, "VGD"), 0);
    CHECK_EQ(reg(board, "RAM_ADDR"), 0x40);
    tms_board_free(board);
}

static void grid_and_blanking_times_follow_the_tables(void) {
    static const double grid_us[] = {285.52, 142.76, 71.38, 35.69};
    static const double blanking_steps[] = {9, 9, 13, 17};
    for (uint32_t code = 0; code < 32; code++) {
        const double expected_us = grid_us[code >> 3];
        tms_board *const board = board_of("tm2612");
        light_up(board);
        SEND(board, (uint8_t)(0x88 | (code >> 3) << 4 | (code & 7)));
        const tms_ps on_ps = next_edge(board, 0, "GRID3", false);
        const tms_ps dark_ps = next_edge(board, 0, "SEG1", false);
        const tms_ps off_ps = next_edge(board, 0, "GRID3", true);
        const tms_ps next_ps = next_edge(board, 0, "GRID4", false);
        /* The datasheet's figures are cut to two decimals at the fastest setting, then doubled. */
        CHECK_NEAR((double)(off_ps - on_ps) / 1e6, expected_us, expected_us * 2e-4);
        CHECK_NEAR((double)(next_ps - off_ps) / 1e6, expected_us * blanking_steps[code & 3] / 257,
                   0.005);
        CHECK_NEAR((double)(dark_ps - on_ps) / 1e6, expected_us * 128 / 257, 0.03);
        tms_board_free(board);
    }
}

static void display_off_darkens_on_the_next_tick_and_keeps_ram(void) {
    tms_board *const board = board_of("tm2612");
    light_up(board);
    next_edge(board, 0, "SEG1", true);
    OK(tms_twowire_start(board));
    OK(tms_twowire_put_bits(board, 0x80, 7));
    hold(board, "DIN", TMS_LOW, TMS_US(1));
    hold(board, "SCLK", TMS_HIGH, 0);
    const tms_ps command_ps = tms_now(board);
    CHECK_EQ(tms_pin_get(board, "SEG1"), 1);
    CHECK(next_edge(board, 0, "SEG1", false) - command_ps <= 138889);
    CHECK_EQ(next_edge(board, 0, "SEG1", true), TMS_NEVER);
    CHECK_EQ(led(board, "GRID1.SEG1").level, 128);
    CHECK_NEAR(led(board, "GRID1.SEG1").duty, 0, 0);
    tms_board_free(board);
}

static void the_public_aip33620_sequence_gives_no_error(void) {
    tms_board *const board = board_of("tm2612");
    SEND(board, 0x1F);
    SEND(board, 0x60);
    SEND(board, 0x84);
    send_ramp(board, 0xC0, 80, 0, 0);
    SEND(board, 0x8C);
    send_ramp(board, 0xC0, 50, 100, 1);
    tms_led leds[TMS_LEDS_MAX];
    tms_leds(board, 0, leds);
    for (uint32_t i = 0; i < 50; i++) {
        CHECK_EQ(leds[i % 5 * 10 + i / 5].level, 100 + i);
    }
    CHECK_FINDINGS(board, "chip.ram-overrun"); /* its 80 zeros wrap in five grids */
    tms_board_free(board);
}

int main(void) {
    RUN(current_is_6_75_plus_0_745_a_step);
    RUN(ram_is_segment_by_segment_and_skips_unscanned_grids);
    RUN(with_six_grids_address_5_is_followed_by_8_and_the_last_by_0);
    RUN(a_fixed_address_takes_every_byte);
    RUN(the_two_current_commands_overlap_at_0_and_1);
    RUN(grid_and_blanking_times_follow_the_tables);
    RUN(display_off_darkens_on_the_next_tick_and_keeps_ram);
    RUN(the_public_aip33620_sequence_gives_no_error);
    return 0;
}
