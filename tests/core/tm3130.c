/* The TM3130 against its datasheet. */
#include "tests/core/workbench.h"

static void b0_is_sent_first_and_each_bit_has_its_row_and_segment(void) {
    tms_board *const board = board_of("tm3130");
    for (uint32_t bit = 0; bit < 32; bit++) {
        for (uint32_t sent = 0; sent < 32; sent++) {
            hold(board, "DIN", TMS_HIGH, sent == bit ? TMS_NS(800) : TMS_NS(400));
            hold(board, "DIN", TMS_LOW, sent == bit ? TMS_NS(450) : TMS_NS(850));
        }
        OK(tms_advance(board, TMS_US(200)));
        char name[20];
        snprintf(name, sizeof name, "GR%u.SG%u", bit / 8, bit % 8);
        CHECK_NEAR(led(board, name).duty, 0.24, 1e-12);
        CHECK_NEAR(led(board, name).current_ma, 7.2, 1e-12);
        CHECK_EQ(word_of(board, 0), 1U << bit);
    }
    CHECK_FINDINGS(board, "");
    tms_board_free(board);
}

static void data_latches_200_microseconds_after_the_last_fall(void) {
    tms_board *const board = board_of("tm3130:count=3");
    for (uint32_t chip = 0; chip < 3; chip++) {
        OK(tms_rz_put_bits(board, 0x80000001U + chip, 32));
    }
    OK(tms_advance(board, TMS_US(200) - TMS_NS(450) - 1));
    CHECK_EQ(word_of(board, 0), 0);
    OK(tms_advance(board, 1));
    CHECK_EQ(word_of(board, 0), 0x80000001U);
    OK(tms_advance(board, TMS_NS(599)));
    CHECK_EQ(word_of(board, 1), 0x80000002U);
    CHECK_EQ(word_of(board, 2), 0);
    OK(tms_advance(board, TMS_NS(1)));
    CHECK_EQ(word_of(board, 2), 0x80000003U);
    tms_board_free(board);
}

static void do_is_low_for_32_bits_then_reshapes_the_rest(void) {
    static const tms_ps widths_ps[][2] = {{300, 400}, {550, 400}, {551, 800}, {1000, 800}};
    tms_board *const board = board_of("tm3130");
    OK(tms_rz_put_bits(board, UINT32_MAX, 31));
    hold(board, "DIN", TMS_HIGH, TMS_NS(400));
    CHECK_EQ(tms_pin_get(board, "DO"), 0);
    hold(board, "DIN", TMS_LOW, TMS_US(1));
    for (size_t i = 0; i < COUNT(widths_ps); i++) {
        for (tms_ps ns = 0; ns < 1500; ns++) {
            hold(board, "DIN", ns < widths_ps[i][0] ? TMS_HIGH : TMS_LOW, 0);
            CHECK_EQ(tms_pin_get(board, "DO"), ns >= 300 && ns < 300 + widths_ps[i][1]);
            OK(tms_advance(board, TMS_NS(1)));
        }
    }
    tms_board_free(board);
}

static void rows_repeat_at_2_kilohertz_with_5_microseconds_blank(void) {
    tms_board *const board = board_of("tm3130");
    CHECK_EQ(next_edge(board, 0, "GR0", false), TMS_US(120));
    CHECK_EQ(next_edge(board, 0, "GR1", true), TMS_US(125));
    CHECK_EQ(next_edge(board, 0, "GR0", true), TMS_US(500));
    tms_board_free(board);
}

static void a_chip_with_fewer_than_32_bits_keeps_its_display(void) {
    tms_board *const board = board_of("tm3130:count=2");
    OK(tms_rz_write(board, (const uint32_t[]){1, 2}, 2));
    OK(tms_rz_put_bits(board, 3, 32));
    OK(tms_rz_put_bits(board, 4, 31));
    OK(tms_rz_reset(board));
    CHECK_EQ(word_of(board, 0), 3);
    CHECK_EQ(word_of(board, 1), 2);
    tms_board_free(board);
}

static void the_reset_option_moves_the_threshold(void) {
    tms_board *const board = board_of("tm3130:reset=50us");
    set_time(board, "reset", TMS_US(50));
    OK(tms_rz_write(board, (const uint32_t[]){5}, 1));
    OK(tms_rz_write(board, (const uint32_t[]){6}, 1));
    CHECK_EQ(word_of(board, 0), 6);
    CHECK_FINDINGS(board, "");
    tms_board_free(board);
}

int main(void) {
    RUN(b0_is_sent_first_and_each_bit_has_its_row_and_segment);
    RUN(data_latches_200_microseconds_after_the_last_fall);
    RUN(do_is_low_for_32_bits_then_reshapes_the_rest);
    RUN(rows_repeat_at_2_kilohertz_with_5_microseconds_blank);
    RUN(a_chip_with_fewer_than_32_bits_keeps_its_display);
    RUN(the_reset_option_moves_the_threshold);
    return 0;
}
