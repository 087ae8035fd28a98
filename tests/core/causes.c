/* One cause gives one finding, and the analyser is never blamed on the driver. */
#include "tests/core/workbench.h"

static uint64_t seed = 3;

static void a_bus_fault_is_counted_once_for_all_chips(void) {
    tms_board *const board = board_of("tm2665:count=3 tm19312:count=2");
    set_time(board, "high", TMS_NS(200));
    set_time(board, "low", TMS_US(5));
    light_up(board);
    OK(tms_i2c_write(board, 0x54, BYTES(0x04, 0x00)));
    SEND(board, 0x70);
    CHECK_FINDINGS(board, "i2c.high-short chip.unknown-command");
    CHECK_EQ(finding(board, "i2c.high-short")->count, 9 * (2 + 130 + 2 + 3 + 2));
    CHECK_EQ(finding(board, "i2c.high-short")->limit_ps, TMS_NS(700));
    CHECK_EQ(finding(board, "chip.unknown-command")->count, 1);
    CHECK_EQ(finding(board, "chip.unknown-command")->chip_count, 3);
    tms_board_free(board);
}

static void a_short_low_in_a_legal_cycle_is_reported_beside_a_fast_clock(void) {
    tms_board *const board = board_of("tm19312");
    OK(tms_bus_set_rate(board, 0, 750e3));
    light_up(board);
    CHECK_FINDINGS(board, "i2c.clock-fast");
    OK(tms_bus_set_rate(board, 0, 100e3));
    set_time(board, "low", TMS_NS(1000));
    light_up(board);
    CHECK_FINDINGS(board, "i2c.low-short i2c.clock-fast");
    tms_board_free(board);
}

static void setting_up_the_pins_is_no_transfer(void) {
    tms_board *const board = board_of("tm19312");
    hold(board, "SDA", TMS_LOW, TMS_NS(62));
    hold(board, "SCL", TMS_LOW, TMS_NS(62));
    hold(board, "SCL", TMS_RELEASED, TMS_NS(62));
    hold(board, "SDA", TMS_RELEASED, TMS_NS(62));
    light_up(board);
    CHECK_FINDINGS(board, "");
    tms_board_free(board);
}

static void an_address_scan_is_no_shifted_address(void) {
    tms_board *const board = board_of("tm2665");
    for (uint8_t address = 0; address < 128; address++) {
        CHECK_EQ(tms_i2c_write(board, address, NULL, 0), address == 0x3C ? TMS_OK : TMS_NACK);
    }
    CHECK_FINDINGS(board, "chip.dark");
    tms_board_free(board);
}

static void a_width_is_an_error_only_if_the_whole_sample_window_breaks_the_limit(void) {
    static const struct {
        tms_ps break_us;
        size_t notes;
        const char *errors;
    } cases[] = {{86, 0, "dmx.break-short"}, {88, 1, ""}, {90, 0, ""}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        tms_board *const source = board_of("tm512bce");
        recording tape;
        record(source, &tape);
        set_time(source, "break", TMS_US(cases[i].break_us));
        set_time(source, "stop", TMS_US(12));
        send_packet(source, 30);
        tms_board *const board = replay(&tape, "tm512bce", (excerpt){0, TMS_MS(3), TMS_US(2), 0});
        CHECK_FINDINGS(board, cases[i].errors);
        CHECK_EQ(tms_finding_count(board, TMS_NOTE) - tms_finding_count(board, TMS_WARNING),
                 cases[i].notes);
        if (cases[i].notes > 0) {
            CHECK_HAS(finding(board, "dmx.break-short")->advice, "Capture at 5 MHz");
        }
        tms_board_free(source);
        tms_board_free(board);
    }
}

static void send_at_the_limits(tms_board *board) {
    const tms_bus_kind bus = tms_chip_type(board, 0)->bus;
    if (bus == TMS_BUS_DMX) {
        set_time(board, "break", TMS_US(88));
        set_time(board, "mab", TMS_US(8));
        send_packet(board, 100);
    } else if (bus == TMS_BUS_RZ) {
        set_time(board, "t0h", TMS_NS(300));
        set_time(board, "t1h", TMS_NS(1000));
        set_time(board, "reset", TMS_US(200));
        OK(tms_rz_write(board, (const uint32_t[]){0x12345678, 0x9ABCDEF0, 0x0F1E2D3C}, 3));
    } else {
        set_time(board, "setup", TMS_NS(100));
        light_up(board);
    }
}

static void legal_traffic_gives_no_error_however_it_is_sampled_or_cut(void) {
    static const struct {
        const char *chips;
        tms_ps sample_max_ps;
    } cases[] = {{"tm19312", TMS_NS(1100)},
                 {"tm2665", TMS_NS(1100)},
                 {"tm2612", TMS_NS(440)},
                 {"tm3130:count=3", TMS_NS(240)},
                 {"tm512bce:count=30", TMS_NS(2000)}};
    for (size_t round = 0; round < 1000; round++) {
        const size_t which = round % COUNT(cases);
        tms_board *const source = board_of(cases[which].chips);
        recording tape;
        record(source, &tape);
        for (int frame = 0; frame < 3; frame++) {
            send_at_the_limits(source);
        }
        const tms_ps third_ps = tms_now(source) / 3;
        const excerpt part = {
            random_in(&seed, 0, third_ps), random_in(&seed, 2 * third_ps, 3 * third_ps),
            random_in(&seed, 0, 3) == 0 ? 0 : random_in(&seed, 1000, cases[which].sample_max_ps),
            0};
        tms_board *const board = replay(&tape, cases[which].chips, part);
        OK(tms_advance(board, TMS_MS(1)));
        /* A clocked chip may have missed its set-up, which is worth a warning. */
        if (tms_finding_count(board, which < 3 ? TMS_ERROR : TMS_WARNING) > 0) {
            printf("round %zu, sampled every %s\n", round, tms_time_text(part.sample_ps).text);
            CHECK_FINDINGS(board, "");
        }
        tms_board_free(source);
        tms_board_free(board);
    }
}

static void fill(uint8_t *slots, size_t count) {
    const uint64_t kind = random_in(&seed, 0, 3);
    for (size_t i = 0; i < count; i++) {
        slots[i] = (uint8_t)(kind == 0 ? 0 : kind == 1 ? 255 : random_in(&seed, 0, 255));
    }
}

static void swapped_lines_give_polarity_alone_whatever_the_data(void) {
    static const double rates_hz[] = {250e3, 250e3, 500e3, 1e6};
    for (size_t round = 0; round < 400; round++) {
        tms_board *const source = board_of("tm512bce:count=8");
        recording tape;
        uint8_t slots[120];
        record(source, &tape);
        OK(tms_bus_set_rate(source, 0, rates_hz[round % COUNT(rates_hz)]));
        set_time(source, "break", random_in(&seed, TMS_US(88), TMS_US(300)));
        set_time(source, "mab", random_in(&seed, TMS_US(8), TMS_US(100)));
        OK(tms_advance(source, random_in(&seed, 0, TMS_US(300))));
        fill(slots, sizeof slots);
        for (uint64_t packets = random_in(&seed, 1, 4); packets > 0; packets--) {
            OK(tms_dmx_write(source, 0, slots, sizeof slots));
        }
        tms_board *const board =
            replay(&tape, "tm512bce:count=8", (excerpt){0, tms_now(source) + TMS_MS(1), 0, 3});
        CHECK_FINDINGS(board, "dmx.polarity");
        tms_board_free(source);
        tms_board_free(board);
    }
}

static void no_other_start_code_is_ever_displayed(void) {
    for (uint32_t round = 0; round < 4 * 255; round++) {
        const uint8_t code = (uint8_t)(round % 255 + 1);
        tms_board *const board = board_of("tm512bce");
        uint8_t slots[30];
        fill(slots, sizeof slots);
        OK(tms_dmx_write(board, code, slots, sizeof slots));
        OK(tms_advance(board, TMS_MS(1)));
        CHECK_FINDINGS(board, "dmx.start-code");
        CHECK_EQ(led(board, "R").level + led(board, "G").level, 0);
        CHECK_EQ(led(board, "B").level, 255);
        tms_board_free(board);
    }
}

int main(void) {
    RUN(a_bus_fault_is_counted_once_for_all_chips);
    RUN(a_short_low_in_a_legal_cycle_is_reported_beside_a_fast_clock);
    RUN(setting_up_the_pins_is_no_transfer);
    RUN(an_address_scan_is_no_shifted_address);
    RUN(a_width_is_an_error_only_if_the_whole_sample_window_breaks_the_limit);
    RUN(legal_traffic_gives_no_error_however_it_is_sampled_or_cut);
    RUN(swapped_lines_give_polarity_alone_whatever_the_data);
    RUN(no_other_start_code_is_ever_displayed);
    return 0;
}
