/* Building a board, naming its parts, and the limits of time. */
#include "tests/core/workbench.h"

static void bad_chip_texts_name_the_cause(void) {
    static const char *const cases[][2] = {
        {"tm2656", "Did you mean 'tm2665'?"},
        {"tm3130:cuont=2", "Did you mean 'count'?"},
        {"tm3130:count", "key=value"},
        {"tm3130:count=0", "from 1 to 16384"},
        {"tm3130:count=1.5", "whole number"},
        {"tm3130:count=16384 tm2665", "at most 16384 chips"},
        {"tm3130:reset=45us", "reset must be from"},
        {"tm2665:address=0x3D", "fixed at 0x3C"},
        {"tm2665:rext=3300", "no option 'rext'"},
        {"tm2665:vdd=five", "not a value for vdd"},
        {"tm512bce:address=0", "from 1 to 4094"},
        {"tm512bce:count=1366", "node 1366 would have address 4096"},
        {"tm2665:name=a tm2612:name=A", "belongs to another chip"},
        {"tm2665:name=u2", "belongs to another chip"},
        {"tm2665:name=a.b", "cannot be a name"},
        {"tm2665:bus=x tm3130:bus=x", "another protocol"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        tms_error error;
        CHECK(tms_board_open(cases[i][0], &error) == NULL);
        CHECK_HAS(error.message, cases[i][1]);
    }
}

static void a_refused_chip_leaves_the_board_as_it_was(void) {
    tms_board *const board = board_of("TM2665:Address=0x3C");
    CHECK_EQ(tms_board_add(board, "tm512bce:count=2000"), TMS_ERR_ARGUMENT);
    CHECK_EQ(tms_chip_count(board), 1);
    CHECK_EQ(tms_bus_count(board), 1);
    light_up(board);
    CHECK_EQ(tms_board_add(board, "tm2612"), TMS_ERR_ARGUMENT);
    CHECK_HAS(tms_board_error(board), "before the board first runs");
    tms_board_free(board);
}

static void values_may_be_written_as_on_a_schematic(void) {
    static const char *const chips[] = {"tm19312:rext=2k2,vdd=3V3",
                                        "tm19312:rext=2.2k\u03A9,vdd=3.3V",
                                        "tm19312:rext=2200ohm,vdd=3.3"};
    for (size_t i = 0; i < COUNT(chips); i++) {
        tms_board *const board = board_of(chips[i]);
        light_up(board);
        CHECK_NEAR(led(board, "OUT4").peak_ma, 34.568, 0.001);
        CHECK_FINDINGS(board, "");
        tms_board_free(board);
    }
}

static void chips_of_one_kind_share_a_bus_unless_told_otherwise(void) {
    tms_board *const board =
        board_of("tm2665 tm19312 tm2665:bus=right,name=far tm2612 tm3130:count=2");
    size_t net = 0;
    CHECK_EQ(tms_bus_count(board), 4);
    CHECK_EQ(tms_net_find(board, "DIN", &net), TMS_ERR_ARGUMENT);
    CHECK_HAS(tms_board_error(board), "u4.DIN, u5.DIN");
    OK(tms_net_find(board, "u6.din", &net));
    CHECK_EQ(net, 7);
    OK(tms_i2c_write(board, 0x3C, BYTES(0x3F, 11)));
    OK(tms_i2c_write(board, 0x54, BYTES(0x04, 22)));
    OK(tms_i2c_write(board, 0x54, BYTES(0x16, 0)));
    OK(tms_bus_select(board, 1));
    OK(tms_i2c_write(board, 0x3C, BYTES(0x3F, 33)));
    CHECK_EQ(tms_i2c_write(board, 0x54, BYTES(0x04, 44)), TMS_NACK);
    CHECK_EQ(led(board, "GRID1.SEG1").level, 11);
    CHECK_EQ(led(board, "OUT4").level, 22);
    CHECK_EQ(led(board, "far.GRID1.SEG1").level, 33);
    CHECK_EQ(tms_dmx_break(board), TMS_ERR_ARGUMENT);
    tms_board_free(board);
}

static void the_ack_pulls_sda_from_the_eighth_fall_to_the_ninth(void) {
    tms_board *const board = board_of("tm2665");
    OK(tms_i2c_start(board));
    OK(tms_i2c_put_bits(board, 0x78, 8));
    hold(board, "SDA", TMS_RELEASED, TMS_US(2));
    CHECK_EQ(tms_pin_get(board, "SDA"), 0);
    hold(board, "SCL", TMS_RELEASED, TMS_US(2));
    CHECK_EQ(tms_pin_get(board, "SDA"), 0);
    hold(board, "SCL", TMS_LOW, 0);
    CHECK_EQ(tms_pin_get(board, "SDA"), 1);
    tms_board_free(board);
}

static void time_stops_where_asked_and_never_overflows(void) {
    tms_board *const board = board_of("tm2665");
    tms_stop_at(board, TMS_US(30));
    CHECK_EQ(tms_i2c_write(board, 0x3C, BYTES(0x47, 1, 2, 3)), TMS_STOPPED);
    CHECK_EQ(tms_now(board), TMS_US(30));
    CHECK_EQ(reg(board, "GR_N"), 0);
    tms_stop_at(board, TMS_NEVER);
    CHECK_EQ(tms_advance_to(board, TMS_US(29)), TMS_ERR_ARGUMENT);
    CHECK_EQ(tms_advance(board, TMS_NEVER), TMS_ERR_LIMIT);
    OK(tms_advance_to(board, TMS_TIME_MAX));
    CHECK_EQ(tms_i2c_write(board, 0x3C, BYTES(0x47)), TMS_ERR_LIMIT);
    tms_board_free(board);
}

static void restarting_the_clock_keeps_the_picture(void) {
    tms_board *const board = board_of("tm2665");
    light_up(board);
    OK(tms_restart_clock(board));
    CHECK_EQ(tms_now(board), 0);
    CHECK_EQ(tms_pin_get(board, "GRID1"), 0);
    CHECK_EQ(next_edge(board, 0, "SEG1", false), TMS_US(128));
    tms_board_free(board);
}

static void margins_show_the_room_that_is_left(void) {
    tms_board *const board = board_of("tm19312");
    set_time(board, "low", TMS_NS(1310));
    set_time(board, "high", TMS_NS(1200));
    light_up(board);
    size_t count = 0;
    const tms_margin *const margins = tms_margins(board, &count);
    CHECK_EQ(count, 7); /* all but the repeated START's */
    CHECK_HAS(margins[0].name, "SCL period");
    CHECK_EQ(margins[0].room_ps, TMS_NS(10));
    CHECK_HAS(margins[2].name, "SCL high");
    CHECK_EQ(margins[2].worst_ps, TMS_NS(1200));
    CHECK_EQ(margins[2].room_ps, TMS_NS(500));
    tms_board_free(board);
}

static void an_allowed_finding_is_listed_but_not_counted(void) {
    tms_board *const board = board_of("tm2665");
    light_up(board);
    OK(tms_set_origin(board, "demo.stim", 7));
    SEND(board, 0x70);
    CHECK_EQ(tms_finding_count(board, TMS_ERROR), 1);
    OK(tms_allow(board, "chip.unknown-command"));
    CHECK_EQ(tms_finding_count(board, TMS_ERROR), 0);
    CHECK_EQ(finding(board, "chip.unknown-command")->origin.line, 7);
    CHECK_EQ(tms_allow(board, "chip.drak"), TMS_ERR_ARGUMENT);
    CHECK_HAS(tms_board_error(board), "'chip.dark'");
    tms_board_free(board);
}

int main(void) {
    RUN(bad_chip_texts_name_the_cause);
    RUN(a_refused_chip_leaves_the_board_as_it_was);
    RUN(values_may_be_written_as_on_a_schematic);
    RUN(chips_of_one_kind_share_a_bus_unless_told_otherwise);
    RUN(the_ack_pulls_sda_from_the_eighth_fall_to_the_ninth);
    RUN(time_stops_where_asked_and_never_overflows);
    RUN(restarting_the_clock_keeps_the_picture);
    RUN(margins_show_the_room_that_is_left);
    RUN(an_allowed_finding_is_listed_but_not_counted);
    return 0;
}
