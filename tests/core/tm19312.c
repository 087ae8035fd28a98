/* The TM19312 against its datasheet. */
#include "tests/core/workbench.h"

static void rext_of_2k_gives_38_ma_and_3k3_gives_23(void) {
    tms_board *const board = board_of("tm19312:rext=2000 tm19312");
    CHECK_NEAR(state(board, 0).drive_ma, 38, 0.05);
    CHECK_NEAR(state(board, 1).drive_ma, 23, 0.05);
    CHECK_NEAR(state(board, 1).drive_ma, 58.5 * 1.3 / 3.3, 1e-9);
    tms_board_free(board);
}

static void the_worked_example_10110101_gives_181_of_256(void) {
    tms_board *const board = board_of("tm19312:rext=2000,pwm=1kHz");
    light_up(board);
    SEND(board, 0x04, 0xB5, 0x04);
    SEND(board, 0x16, 0x00);
    CHECK_NEAR(led(board, "OUT4").current_ma, 38.025 * (1 + 4 + 16 + 32 + 128) / 256, 1e-9);
    const tms_ps start_ps = next_edge(board, 0, "OUT5", false);
    CHECK_EQ(next_edge(board, 0, "OUT5", true) - start_ps, TMS_MS(1) * 4 / 256);
    CHECK_EQ(next_edge(board, 0, "OUT5", false) - start_ps, TMS_MS(1));
    tms_board_free(board);
}

static void update_register_latches_pwm(void) {
    tms_board *const board = board_of("tm19312");
    light_up(board);
    send_ramp(board, 0x04, 12, 1, 1);
    CHECK_EQ(led(board, "OUT15").level, 128);
    SEND(board, 0x16);
    CHECK_EQ(led(board, "OUT15").level, 128);
    SEND(board, 0x16, 0xFF);
    CHECK_EQ(led(board, "OUT4").level, 1);
    CHECK_EQ(led(board, "OUT15").level, 12);
    tms_board_free(board);
}

static void each_enable_bit_lights_its_own_output(void) {
    /* Tables 4 to 6, from OUT4 on. */
    static const uint8_t bits[12][3] = {{8, 0, 0},  {16, 0, 0}, {32, 0, 0}, {0, 1, 0},
                                        {0, 2, 0},  {0, 4, 0},  {0, 8, 0},  {0, 16, 0},
                                        {0, 32, 0}, {0, 0, 1},  {0, 0, 2},  {0, 0, 4}};
    tms_board *const board = board_of("tm19312");
    light_up(board);
    for (size_t lit = 0; lit < 12; lit++) {
        tms_led leds[TMS_LEDS_MAX];
        SEND(board, 0x13, bits[lit][0], bits[lit][1], bits[lit][2], 0);
        for (size_t i = tms_leds(board, 0, leds); i-- > 0;) {
            CHECK_NEAR(leds[i].duty, i == lit ? 0.5 : 0, 0);
        }
    }
    tms_board_free(board);
}

static void both_shutdowns_keep_the_registers_and_draw_3_1_microamps(void) {
    tms_board *const board = board_of("tm19312");
    light_up(board);
    SEND(board, 0x00, 0xFE);
    CHECK_NEAR(state(board, 0).supply_mean_ma, 0.0031, 1e-12);
    SEND(board, 0x00, 0x01);
    CHECK_NEAR(state(board, 0).supply_mean_ma, 5.25 + 6 * 58.5 * 1.3 / 3.3, 1e-9);
    next_edge(board, 0, "OUT4", false);
    hold(board, "SDB", TMS_LOW, 1302084);
    CHECK_EQ(tms_pin_get(board, "OUT4"), 1);
    hold(board, "SDB", TMS_RELEASED, 0);
    CHECK_NEAR(led(board, "OUT4").duty, 0.5, 0);
    tms_board_free(board);
}

static void reset_clears_the_shadow_registers_too(void) {
    tms_board *const board = board_of("tm19312");
    light_up(board);
    SEND(board, 0x17, 0x55);
    SEND(board, 0x16, 0x00);
    CHECK_EQ(led(board, "OUT4").level, 0);
    CHECK_EQ(reg(board, "SSD") | reg(board, "CTRL1") | reg(board, "CTRL2") | reg(board, "CTRL3"),
             0);
    CHECK_FINDINGS(board, "");
    tms_board_free(board);
}

static void the_public_linux_qmk_and_pimoroni_sequences_are_clean(void) {
    tms_board *const board = board_of("tm19312");
    SEND(board, 0x17, 0x00);
    SEND(board, 0x13, 0x3F);
    SEND(board, 0x14, 0x3F);
    SEND(board, 0x15, 0x3F);
    SEND(board, 0x00, 0x01);
    SEND(board, 0x07, 99);
    SEND(board, 0x16, 0x00);
    CHECK_NEAR(led(board, "OUT7").duty, 99 / 256.0, 0);
    send_ramp(board, 0x01, 18, 1, 1);
    SEND(board, 0x16, 0xFF);
    CHECK_EQ(led(board, "OUT4").level, 4);
    CHECK_EQ(led(board, "OUT15").level, 15);
    CHECK_FINDINGS(board, "");
    tms_board_free(board);
}

int main(void) {
    RUN(rext_of_2k_gives_38_ma_and_3k3_gives_23);
    RUN(the_worked_example_10110101_gives_181_of_256);
    RUN(update_register_latches_pwm);
    RUN(each_enable_bit_lights_its_own_output);
    RUN(both_shutdowns_keep_the_registers_and_draw_3_1_microamps);
    RUN(reset_clears_the_shadow_registers_too);
    RUN(the_public_linux_qmk_and_pimoroni_sequences_are_clean);
    return 0;
}
