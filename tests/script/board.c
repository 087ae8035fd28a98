/* Statements that choose chips, drive buses and check results. */
#include "tests/script/play.h"

static void write_suits_the_bus_in_use(void) {
    check_traffic("tm2665 tm19312 tm2612 tm3130",
                  "write 1; use u2; write 2; use twowire; write 3; use TM3130; write 0x12345678",
                  "[78 01][A8 02][03][12345678]");
    CHECK_HAS(pass("tm512bce", "write 1 2 3").traffic, "[00 01 02 03");
}

static void nack_does_not_stop_a_script(void) {
    check_traffic("tm2665", "write to 0x3D 1 2; expect nack; write 3; expect ack; read from 0x10 2",
                  "[7A][78 03][21]");
}

static void parts_make_a_transfer(void) {
    check_traffic("tm2665", "start; send 0x78; bits 0 1 0 0 0 1 1 1; bits 1; stop; expect GR_N 7",
                  "[78 47]");
    check_traffic("tm2612", "start; bits 1 0*6 1; send 2; stop", "[81 02]");
    check_traffic("tm3130", "bits 0 1 0*30; reset", "[02]");
}

static tms_ps word_time(const char *set_up) {
    char text[128];
    snprintf(text, sizeof text, "%s; send 0", set_up);
    const tms_ps one_word_ps = pass("tm2665 tm3130", text).end_ps;
    snprintf(text, sizeof text, "%s; send 0 0", set_up);
    return pass("tm2665 tm3130", text).end_ps - one_word_ps;
}

static void bus_times_set_the_length_of_a_transfer(void) {
    CHECK_EQ(word_time("use u2; bus period=2us"), TMS_US(64));
    CHECK_EQ(word_time("use u2; bus 400kHz"), TMS_US(80));
    CHECK_EQ(word_time("use u2; bus speed 400kHz"), TMS_US(80));
    CHECK_EQ(word_time("let period = 2us; bus u2 period = period"), TMS_US(64));
    CHECK_EQ(word_time("bus rz 0.4 MHz, t0h 300ns"), TMS_US(80));
    CHECK_EQ(word_time("let t = 1us; bus u2 period t*3"), TMS_US(96));
}

static void pins_belong_to_the_bus_in_use(void) {
    pass("tm2612 tm3130", "pin DIN low; use u2; pin DIN=1; expect pin u1.DIN 0; expect DIN high");
    pass("tm2665", "pin SCL low, SDA low; expect SDA low; pin SDA release; expect SDA high");
}

static void chips_named_twice_are_not_doubled(void) {
    CHECK_EQ(pass("", "chip tm3130 count=3, vdd = 5\nchip TM2665:vdd=3.3").chip_count, 4);
    CHECK_EQ(pass("tm3130:count=8", "chip tm3130:count=3").chip_count, 8);
    CHECK_EQ(pass("tm2612", "chip tm2612\nchip tm2612 bus=other").chip_count, 2);
    check_traffic("tm2665", "chip tm19312\nwrite 1", "[A8 01]");
}

static void stop_time_ends_a_long_script(void) {
    tms_board *const board = tms_board_open("tm2665", NULL);
    tms_stop_at(board, TMS_MS(1));
    const outcome result = play_on(board, "for n in 0..1<<60 { write 1 }\nexpect GR_N 5");
    CHECK_EQ(result.status, TMS_STOPPED);
    CHECK_EQ(result.end_ps, TMS_MS(1));
    CHECK_EQ(result.checked, 0);
}

static void findings_name_their_line(void) {
    tms_board *const board = tms_board_open("tm2665", NULL);
    tms_script *const script = tms_script_parse("t.stim", "write 1\n/*\n*/\nwrite 0x70\n", NULL);
    CHECK_EQ(tms_script_play(script, board), TMS_OK);
    tms_script_free(script);
    size_t count = 0;
    const tms_finding *const finding = tms_findings(board, &count);
    CHECK_HAS(finding->rule->name, "chip.unknown-command");
    CHECK_HAS(finding->origin.file, "t.stim");
    CHECK_EQ(finding->origin.line, 4);
    tms_board_free(board);
}

static void files_are_listed_once_beside_the_script(void) {
    tms_script *const script = tms_script_parse(
        "in/t.stim", "board b.ini\nreplay a.vcd; replay a.vcd; replay /c.sr", NULL);
    size_t count = 0;
    const char *const *const paths = tms_script_files(script, &count);
    const char *const expected[] = {"in/t.stim", "in/b.ini", "in/a.vcd", "/c.sr"};
    CHECK_EQ(count, COUNT(expected));
    for (size_t i = 0; i < COUNT(expected); i++) {
        CHECK(strcmp(paths[i], expected[i]) == 0);
    }
    tms_script_free(script);
}

/* One grid at level 139 of 278 steps and 30 mA, and one unknown command. */
static outcome after_set_up(const char *expectation) {
    char text[512];
    snprintf(text, sizeof text,
             "write 0x70; write 0x3F 139 0*15; write 0x82; wait 1ms; measure 278us\n%s",
             expectation);
    const outcome result = play_on(tms_board_open("tm2665", NULL), text);
    if (result.status != TMS_OK) {
        CHECK_HAS(result.error.message, "no error");
    }
    return result;
}

static void each_expectation_can_hold_and_fail(void) {
    static const char *const cases[][3] = {
        {"GRID1.SEG1 level 139", "grid1.seg1 level 138", "level 138, found 139"},
        {"GRID1.SEG1 level > 138", "GRID1.SEG1 level < 139", "level < 139, found 139"},
        {"GRID1.SEG1 level != 1", "GRID1.SEG1 level 137 within 1", "137 within 1, found 139"},
        {"levels 139 0*127", "u1 levels 139 1 1", "u1.GRID1.SEG2 level 1, found 0"},
        {"GRID1.SEG1 duty 50%", "GRID1.SEG1 duty 0.501", "found 0.5"},
        {"GRID1.SEG1 duty 1/2.02 within 2%", "GRID1.SEG1 duty 0.4 +- 0.09", "within 0.09"},
        {"GRID1.SEG1 current 15000uA", "GRID1.SEG1 current 14 mA within 0.9", "found 15 mA"},
        {"GRID1.SEG1 peak 0.03A", "GRID1.SEG2 peak >= 1", "found 0 mA"},
        {"GRID1.SEG1 on-time 139us", "GRID1.SEG1 on-time 139us + 1ps", "139000.001 ns"},
        {"GRID1.SEG1 mean 15mA", "GRID1.SEG1 mean 30mA", "found 15 mA"},
        {"refresh 3.597kHz", "u1 refresh 3.5kHz", "found 3597.122 Hz"},
        {"pin GRID{1+1} high", "pin GRID2 0", "GRID2 low, found high"},
        {"register u1.I = 63", "I 62", "I 62 (0x3E), found 63 (0x3F)"},
        {"GRID1.SEG1 is lit", "GRID1.SEG2 on", "GRID1.SEG2 lit, found it dark"},
        {"GRID1.SEG2 off", "GRID1.SEG1 dark", "GRID1.SEG1 dark, found it lit"},
        {"error chip.unknown-command", "warning chip.unknown-command", "the warning chip.unknown"},
        {"no i2c.read", "no error chip.unknown-command", "found chip.unknown-command"},
        {"ack", "nack", "expected a NACK, found an ACK"},
        {"finding chip.unknown-command", "finding i2c.read", "i2c.read, found none"},
        {"finding chip.unknown-command count 1", "finding chip.unknown-command count 2", "found 1"},
        {"no finding i2c.read", "no finding chip.unknown-command", "found chip.unknown-command"},
        {"finding chip.unknown-command; expect no findings", "no findings", "found chip.unknown"},
        {"finding chip.unknown-command; expect no errors", "no errors", "found chip.unknown"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        char text[256];
        snprintf(text, sizeof text, "expect %s", cases[i][0]);
        const outcome held = after_set_up(text);
        CHECK_HAS("", held.failures);
        CHECK(held.checked > 0);
        snprintf(text, sizeof text, "expect %s", cases[i][1]);
        const outcome failed = after_set_up(text);
        CHECK_HAS(failed.failures, "t.stim:2: expected");
        CHECK_HAS(failed.failures, cases[i][2]);
    }
}

static void every_failure_is_counted(void) {
    const outcome result =
        after_set_up("for n in 0..99 { expect I n }\nallow chip.unknown-command\n"
                     "expect no findings");
    CHECK_EQ(result.checked, 101);
    CHECK_EQ(result.failed, 99);
}

int main(void) {
    RUN(write_suits_the_bus_in_use);
    RUN(nack_does_not_stop_a_script);
    RUN(parts_make_a_transfer);
    RUN(bus_times_set_the_length_of_a_transfer);
    RUN(pins_belong_to_the_bus_in_use);
    RUN(chips_named_twice_are_not_doubled);
    RUN(stop_time_ends_a_long_script);
    RUN(findings_name_their_line);
    RUN(files_are_listed_once_beside_the_script);
    RUN(each_expectation_can_hold_and_fail);
    RUN(every_failure_is_counted);
    return 0;
}
