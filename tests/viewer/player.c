/* Moving about in a run, without a window. A TM2665's slot is 278 us. */
#include "tests/support/check.h"
#include "viewer/screen.h"

static char path[] = "player-test.stim";
static const char lit[] = "chip tm2665; write 0x47; write 0x3F 200*128; write 0x82; wait 20ms\n";

static options settings;
static player user;

static void save(const char *first, const char *second) {
    FILE *const file = fopen(path, "wb");
    CHECK(file != NULL && fprintf(file, "%s%s", first, second) > 0 && fclose(file) == 0);
}

static void open_script(const char *first, const char *second) {
    tms_error error;
    save(first, second);
    CHECK(options_read(&settings, 2, (char *[]){"view", path}, &error));
    CHECK(player_open(&user, &settings, &error));
}

static void close_script(void) {
    player_close(&user);
    options_free(&settings);
    remove(path);
}

static void act(verb what, int32_t amount) {
    player_act(&user, (action){what, amount});
}

static void steps_are_whole_slots_and_frames_both_ways(void) {
    open_script(lit, "");
    player_seek(&user, (double)TMS_MS(10));
    act(DO_SLOT, 1);
    const tms_ps start_ps = user.cursor_ps;
    act(DO_FRAME, 1);
    CHECK_EQ(user.cursor_ps, start_ps + 8 * TMS_US(278));
    act(DO_SLOT, -1);
    act(DO_FRAME, -1);
    CHECK_EQ(user.cursor_ps, start_ps - TMS_US(278));
    close_script();
}

static void the_slowest_speed_is_a_slot_a_second_in_either_direction(void) {
    open_script(lit, "");
    player_seek(&user, (double)TMS_MS(10));
    for (int32_t i = 0; i < 30; i++) {
        act(DO_SPEED, -1);
    }
    act(DO_PLAY, 1);
    player_tick(&user, 3);
    CHECK_NEAR((double)user.cursor_ps, (double)(TMS_MS(10) + 3 * TMS_US(278)), 2);
    act(DO_REVERSE, 1);
    player_tick(&user, 4);
    CHECK_NEAR((double)user.cursor_ps, (double)(TMS_MS(10) - TMS_US(278)), 4);
    close_script();
}

static void the_first_error_is_open_and_its_pulse_can_be_measured(void) {
    open_script("chip tm2665; write 0x82; wait 1ms\n", "bus low=420ns high=2us; write 0x47\n");
    CHECK_HAS(user.source->notices[0].title, "chip.ram-unwritten");
    CHECK_HAS(user.source->notices[user.notice].title, "i2c.low-short");
    act(DO_SHOW_NOTICE, (int32_t)user.notice);
    static sweep waves = {.span_ps = TMS_US(20), .columns = 100};
    waves.from_ps = user.cursor_ps - TMS_US(10);
    waves.pulse = (sweep_pulse){.pin = 0, .at_ps = user.cursor_ps - 1}; /* SCL */
    sweep_take(&waves, user.source);
    CHECK_EQ(waves.pulse.to_ps - waves.pulse.from_ps, TMS_NS(420));
    CHECK(!waves.pulse.is_high);
    close_script();
}

static void a_zoomed_panel_follows_the_selected_chip(void) {
    open_script("chip tm512bce count=5\n", "write 0*30\n");
    act(DO_CHIP, -1);
    CHECK_EQ(user.chip, 4);
    CHECK_NEAR(user.pan_x, 0, 0);
    act(DO_ZOOM, 3);
    act(DO_CHIP, 1);
    CHECK_NEAR(user.pan_x, -2, 1e-5); /* the first of five in a line */
    close_script();
}

static void a_reload_keeps_the_time_and_survives_a_smaller_board(void) {
    open_script("chip tm3130 count=9\n", "write 1*9; wait 9ms\n");
    act(DO_CHIP, -1);
    player_seek(&user, (double)TMS_MS(7));
    save(lit, "");
    act(DO_RELOAD, 1);
    CHECK_EQ(user.cursor_ps, TMS_MS(7));
    CHECK_EQ(user.chip, 0);
    close_script();
}

int main(void) {
    RUN(steps_are_whole_slots_and_frames_both_ways);
    RUN(the_slowest_speed_is_a_slot_a_second_in_either_direction);
    RUN(the_first_error_is_open_and_its_pulse_can_be_measured);
    RUN(a_zoomed_panel_follows_the_selected_chip);
    RUN(a_reload_keeps_the_time_and_survives_a_smaller_board);
    return 0;
}
