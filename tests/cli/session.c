/* A session whose pins are driven by its caller, as firmware and the shims do. */
#include <tmsim.h>

#include "tests/support/check.h"

static const char vcd_path[] = "caller.vcd";

static tms_session *open_session(FILE *out, int argc, char **argv, const char *input) {
    tms_session *const session = tms_session_new(out);
    CHECK(session != NULL);
    for (int i = 0; i < argc;) {
        CHECK_EQ(tms_session_option(session, argc, argv, &i, NULL), TMS_OK);
    }
    CHECK_EQ(tms_session_open(session, input), TMS_OK);
    return session;
}

static tms_session *drive(FILE *out) {
    char *argv[] = {"--chip", "tm3130", "--vcd", (char *)vcd_path, "--until=2.01ms"};
    remove(vcd_path);
    tms_session *const session = open_session(out, COUNT(argv), argv, NULL);
    CHECK_EQ(tms_rz_write(tms_session_board(session), (uint32_t[]){0x2}, 1), TMS_OK);
    CHECK_EQ(tms_session_play(session), TMS_OK);
    return session;
}

static void the_callers_waveform_replays(void) {
    FILE *const out = tmpfile();
    tms_session *session = drive(out);
    CHECK_EQ(tms_session_finish(session), 0);
    tms_session_free(session);

    session = open_session(out, 1, (char *[]){"--chip=tm3130"}, vcd_path);
    CHECK_EQ(tms_session_play(session), TMS_OK);
    tms_led led;
    CHECK_EQ(tms_led_get(tms_session_board(session), "GR0.SG1", &led), TMS_OK);
    CHECK_NEAR(led.duty, 0.24, 1e-9);
    CHECK_EQ(tms_now(tms_session_board(session)), TMS_US(2010));
    tms_session_free(session);
    fclose(out);
}

static void an_unfinished_session_leaves_no_file(void) {
    tms_session_free(drive(stdout));
    CHECK(remove(vcd_path) != 0);
}

static void the_callers_options_are_suggested_too(void) {
    tms_session *const session = tms_session_new(stdout);
    int index = 0;
    CHECK_EQ(tms_session_option(session, 1, (char *[]){"--exposrue"}, &index,
                                (const char *[]){"--exposure", NULL}),
             TMS_ERR_ARGUMENT);
    CHECK_HAS(tms_session_error(session), "Did you mean '--exposure'?");
    tms_session_free(session);
}

int main(void) {
    RUN(the_callers_waveform_replays);
    RUN(an_unfinished_session_leaves_no_file);
    RUN(the_callers_options_are_suggested_too);
    return 0;
}
