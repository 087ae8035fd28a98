/* The TM512BCE against its datasheet. */
#include "tests/core/workbench.h"

static uint32_t colour(tms_board *board, size_t node) {
    tms_led leds[TMS_LEDS_MAX];
    tms_leds(board, node, leds);
    return (uint32_t)leds[0].level << 16 | (uint32_t)leds[1].level << 8 | leds[2].level;
}

static uint32_t address(tms_board *board, size_t node) {
    uint32_t value = 0;
    OK(tms_register_get(board, node, "address", &value));
    return value;
}

static void current_follows_the_rext_table(void) {
    static const double current_ma[] = {18, 20, 36, 60};
    tms_board *const board =
        board_of("tm512bce:rext=2266.67 tm512bce tm512bce:rext=933.33 tm512bce:rext=400");
    for (size_t i = 0; i < COUNT(current_ma); i++) {
        CHECK_NEAR(state(board, i).drive_ma, current_ma[i], 1e-3);
    }
    tms_board_free(board);
}

static void on_time_is_85_ns_plus_gamma_2_2_in_16_bits(void) {
    tms_board *const board = board_of("tm512bce");
    for (uint32_t level = 0; level < 256; level++) {
        const double steps = round(65535 * pow(level / 255.0, 2.2));
        const double on_ps = level == 0 ? 0 : fmin(85e3 + steps * 500e6 / 65536, 500e6);
        tms_light lights[3];
        OK(tms_dmx_write(board, 0, BYTES((uint8_t)level, 0, 0)));
        OK(tms_advance(board, TMS_MS(1)));
        tms_light_start(board);
        OK(tms_advance(board, TMS_US(500)));
        tms_light_read(board, 0, lights);
        CHECK_NEAR((double)lights[0].on_ps, on_ps, 0.5);
        CHECK_NEAR(led(board, "R").duty, on_ps / 500e6, 1e-12);
    }
    tms_board_free(board);
}

static void colours_start_80_ns_apart_at_2_kilohertz(void) {
    tms_board *const board = board_of("tm512bce");
    CHECK_EQ(colour(board, 0), 0x0000FF);
    OK(tms_dmx_write(board, 0, BYTES(100, 100, 100)));
    OK(tms_advance_to(board, TMS_US(1900)));
    CHECK_EQ(next_edge(board, 0, "OUTR", false), TMS_MS(2));
    CHECK_EQ(next_edge(board, 0, "OUTG", false), TMS_MS(2) + TMS_NS(80));
    CHECK_EQ(next_edge(board, 0, "OUTB", false), TMS_MS(2) + TMS_NS(160));
    CHECK_EQ(next_edge(board, 0, "OUTR", false), TMS_US(2500));
    tms_board_free(board);
}

static void all_4096_channels_arrive_at_200_400_and_1000_kilobits(void) {
    static const double rates_hz[] = {200e3, 400e3, 1000e3};
    for (size_t i = 0; i < COUNT(rates_hz); i++) {
        tms_board *const board = board_of("tm512bce:count=1365 tm512bce:address=4094");
        OK(tms_bus_set_rate(board, 0, rates_hz[i]));
        send_packet(board, 4096);
        CHECK_EQ(colour(board, 0), 0x010203);
        CHECK_EQ(colour(board, 1364), 0xFDFEFF);
        CHECK_EQ(colour(board, 1365), 0xFEFF00);
        CHECK_FINDINGS(board, "");
        tms_board_free(board);
    }
}

static void the_worked_frame_of_170_pixels_at_30_hertz_is_clean(void) {
    tms_board *const board = board_of("tm512bce:count=170");
    set_time(board, "break", TMS_US(88));
    set_time(board, "interval", TMS_US(33330));
    send_packet(board, 512);
    const tms_ps first_end_ps = tms_now(board);
    CHECK_NEAR((double)first_end_ps / 1e9, 22.7, 0.05);
    OK(tms_dmx_break(board));
    CHECK_NEAR((double)(tms_now(board) - TMS_US(100) - first_end_ps) / 1e9, 10.63, 0.05);
    CHECK_FINDINGS(board, "");
    tms_board_free(board);
}

static void the_worked_resistor_lies_between_138_and_240_ohms(void) {
    static const struct {
        int r1_ohm;
        const char *findings;
    } cases[] = {{137, "chip.power"}, {138, ""}, {240, ""}, {241, "chip.headroom"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        char chip[80];
        uint8_t white[24];
        memset(white, 255, sizeof white);
        snprintf(chip, sizeof chip, "tm512bce:rext=1200,vled=24,vf=2,series=8,r1=%d",
                 cases[i].r1_ohm);
        tms_board *const board = board_of(chip);
        OK(tms_dmx_write(board, 0, white, sizeof white));
        CHECK_NEAR(state(board, 0).dissipation_mw, 52 + 3 * 30 * (8 - 0.03 * cases[i].r1_ohm),
                   1e-6);
        CHECK_FINDINGS(board, cases[i].findings);
        tms_board_free(board);
    }
}

static void ai_alone_is_enough_and_equal_lines_hold_the_state(void) {
    tms_board *const board = board_of("tm512bce");
    hold(board, "AI", TMS_LOW, TMS_US(100));
    CHECK_EQ(tms_pin_get(board, "BI"), 1);
    hold(board, "AI", TMS_HIGH, TMS_US(12));
    OK(tms_dmx_put(board, BYTES(0, 1)));
    hold(board, "AI", TMS_LOW, TMS_US(20));
    hold(board, "AI", TMS_HIGH, TMS_US(4));
    OK(tms_dmx_put(board, BYTES(2, 3)));
    CHECK_EQ(colour(board, 0), 0x010203);
    tms_board_free(board);
}

/* AA F0 34 55 AC pass 0x81 0x63, for address 100, with each byte's bits turned round by hand. */
static void send_record_for_100(tms_board *board, uint8_t reversed_pass) {
    set_time(board, "break", TMS_S(2));
    set_time(board, "mab", TMS_US(150));
    OK(tms_dmx_write(board, 0,
                     BYTES(0x77, 0x55, 0x0F, 0x2C, 0xAA, 0x35, reversed_pass, 0x81, 0xC6)));
}

static void an_address_is_stored_only_when_both_passes_agree(void) {
    tms_board *const board = board_of("tm512bce:count=2");
    send_record_for_100(board, 0x03);
    CHECK_EQ(address(board, 0), 1);
    send_record_for_100(board, 0x01);
    CHECK_EQ(address(board, 0), 1);
    CHECK_EQ(tms_pin_get(board, "u2.ADRI"), 1);
    CHECK_EQ(tms_pin_get(board, "u2.ADRO"), 0);
    send_record_for_100(board, 0x03);
    CHECK_EQ(address(board, 0), 100);
    CHECK_EQ(address(board, 1), 4);
    CHECK_EQ(colour(board, 1), 0x0000FF);
    tms_board_free(board);
}

static void new_addresses_confirm_in_red_and_white_and_act_at_once(void) {
    tms_board *const board = board_of("tm512bce:count=3");
    OK(tms_dmx_write_addresses(board, (const uint16_t[]){10, 4094, 1}, 3));
    CHECK_EQ(colour(board, 0), 0xFF0000);
    CHECK_EQ(colour(board, 1), 0xFFFFFF);
    CHECK_EQ(colour(board, 2), 0xFFFFFF);
    send_packet(board, 4096);
    CHECK_EQ(colour(board, 0), 0x0A0B0C);
    CHECK_EQ(colour(board, 1), 0xFEFF00);
    CHECK_FINDINGS(board, "");
    tms_board_free(board);
}

static void a_low_adri_keeps_the_chain_from_being_written(void) {
    tms_board *const board = board_of("tm512bce");
    hold(board, "ADRI", TMS_LOW, 0);
    OK(tms_dmx_write_addresses(board, (const uint16_t[]){10}, 1));
    CHECK_EQ(address(board, 0), 1);
    tms_board_free(board);
}

static void one_good_eeprom_copy_survives_a_power_cycle(void) {
    tms_board *const board = board_of("tm512bce:count=3");
    OK(tms_dmx_write_addresses(board, (const uint16_t[]){10, 20, 30}, 3));
    OK(tms_chip_set(board, 0, "damage", 1));
    OK(tms_chip_set(board, 1, "damage", 2));
    OK(tms_chip_set(board, 2, "damage", 1));
    OK(tms_chip_set(board, 2, "damage", 2));
    OK(tms_power_cycle(board));
    CHECK_EQ(colour(board, 0), 0x0000FF);
    send_packet(board, 40);
    CHECK_EQ(colour(board, 0), 0x0A0B0C);
    CHECK_EQ(colour(board, 1), 0x141516);
    CHECK_EQ(colour(board, 2), 0x0000FF);
    tms_board_free(board);
}

int main(void) {
    RUN(current_follows_the_rext_table);
    RUN(on_time_is_85_ns_plus_gamma_2_2_in_16_bits);
    RUN(colours_start_80_ns_apart_at_2_kilohertz);
    RUN(all_4096_channels_arrive_at_200_400_and_1000_kilobits);
    RUN(the_worked_frame_of_170_pixels_at_30_hertz_is_clean);
    RUN(the_worked_resistor_lies_between_138_and_240_ohms);
    RUN(ai_alone_is_enough_and_equal_lines_hold_the_state);
    RUN(an_address_is_stored_only_when_both_passes_agree);
    RUN(new_addresses_confirm_in_red_and_white_and_act_at_once);
    RUN(a_low_adri_keeps_the_chain_from_being_written);
    RUN(one_good_eeprom_copy_survives_a_power_cycle);
    return 0;
}
