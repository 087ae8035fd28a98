/* The two ways to run a program that never ends: for a while in a test, or as a command. */
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/shim/bridge.h"
#include "cosim/shim/ports.h"

#define DEFAULT_RUN_PS TMS_S(10)

enum { OPTION_GPIO_TIME, OPTION_CLOCK };

static const tms_option options[] = {
    [OPTION_GPIO_TIME] = {"--gpio-time", "TIME", "How long a GPIO call takes."},
    [OPTION_CLOCK] = {"--clock", "RATE", "The core clock, for SPI, timers and cycle counts."},
    {NULL, NULL, NULL},
};

static struct {
    sigjmp_buf escape;
    tms_status status;
    const char *name;
    tms_session *session;
    bool has_until;
} runner;

static void escape(tms_status status) {
    runner.status = status;
    siglongjmp(runner.escape, 1);
}

tms_status tms_shim_run(void (*setup)(void), void (*loop)(void), tms_ps duration_ps) {
    tms_board *board = tms_mcu_board();
    if (board == NULL || duration_ps >= TMS_TIME_MAX - tms_now(board)) {
        return tms_fail(tms_mcu_error(), TMS_ERR_ARGUMENT,
                        "a run needs tms_shim_attach() first, and must end within 100 days");
    }
    tms_stop_at(board, tms_now(board) + duration_ps);
    if (sigsetjmp(runner.escape, 1) == 0) {
        tms_mcu_run(setup, loop, escape);
    }
    return runner.status;
}

static void print_usage(void) {
    printf("Usage: %s --chip TYPE [--pin PIN=NAME] [--until TIME] [OPTION...]\n\n"
           "Runs this firmware in virtual time against simulated LED drivers. A NAME is like\n"
           "%s. The defaults are --until %s, --gpio-time %s and --clock %s.\n\n",
           runner.name, tms_mcu_family.pin_examples, tms_time_text(DEFAULT_RUN_PS).text,
           tms_time_text(tms_mcu_family.gpio_ps).text, tms_rate_text(tms_mcu_family.clock_hz).text);
    const tms_terminal terminal = tms_terminal_of(stdout);
    tms_options_print(options, &terminal);
    tms_options_print(tms_session_options(), &terminal);
    printf("\nExamples:\n"
           "  %s --chip tm2665 --until 100ms --log\n"
           "  %s --board panel.ini --until 2s --strict --vcd pins.vcd\n",
           runner.name, runner.name);
}

static int close_session(const char *failure) {
    if (failure != NULL) {
        fprintf(stderr, "%s: %s\n", runner.name, failure);
    }
    tms_shim_detach();
    tms_session_free(runner.session);
    runner.session = NULL;
    return TMS_EXIT_CANNOT_RUN;
}

static int report(void) {
    tms_wiring_review();
    if (!runner.has_until) {
        tms_remark_add(tms_mcu_board(), TMS_NOTE, "no --until was given, so the run ends at %s",
                       tms_time_text(DEFAULT_RUN_PS).text);
    }
    tms_board *board = tms_mcu_board();
    tms_shim_detach();
    fflush(stdout);
    tms_advance_to(board, runner.has_until ? tms_session_until(runner.session) : DEFAULT_RUN_PS);
    const int status = tms_session_finish(runner.session);
    close_session(status == TMS_EXIT_CANNOT_RUN ? tms_session_error(runner.session) : NULL);
    return status;
}

static void end_run(tms_status status) {
    exit(status == TMS_OK ? report() : close_session(tms_shim_error()));
}

/* On a microcontroller, exit() halts the core and leaves the LEDs as they are. */
static void report_after_exit(void) {
    if (runner.session != NULL) {
        const int status = report();
        fflush(NULL);
        _Exit(status);
    }
}

static tms_status take_option(int argc, char **argv, int *index) {
    tms_option_match match;
    tms_status status =
        tms_bridge_option(runner.session, options, argc, argv, index, &match, tms_mcu_error());
    if (status != TMS_OK || match.row == TMS_NONE) {
        return status;
    }
    tms_error cause;
    tms_ps time_ps = 0;
    double clock_hz = 0;
    status = match.row == OPTION_CLOCK ? tms_parse_rate(match.value, &clock_hz, &cause)
                                       : tms_parse_time(match.value, &time_ps, &cause);
    if (status != TMS_OK) {
        return tms_fail(tms_mcu_error(), status, "%s: %s", options[match.row].name, cause.message);
    }
    if (match.row == OPTION_CLOCK) {
        return tms_shim_set_clock(clock_hz);
    }
    tms_shim_set_gpio_time(time_ps);
    return TMS_OK;
}

static tms_status prepare(int argc, char **argv) {
    tms_status status = TMS_OK;
    for (int index = 1; status == TMS_OK && index < argc;) {
        status = take_option(argc, argv, &index);
    }
    if (status == TMS_OK) {
        status = tms_bridge_status(runner.session, tms_session_open(runner.session, NULL),
                                   tms_mcu_error());
    }
    if (status != TMS_OK) {
        return status;
    }
    tms_shim_attach(tms_session_board(runner.session));
    tms_shim_set_console(tms_bridge_is_stdout_taken(argv) ? stderr : stdout);
    const tms_capture_options *wires = tms_session_capture_options(runner.session);
    for (size_t i = 0; status == TMS_OK && i < wires->pin_count; i++) {
        status = tms_shim_connect(wires->pins[i]);
    }
    runner.has_until = tms_session_until(runner.session) != TMS_NEVER;
    if (!runner.has_until) {
        tms_stop_at(tms_mcu_board(), DEFAULT_RUN_PS);
    }
    return status;
}

int tms_shim_main(int argc, char **argv, void (*setup)(void), void (*loop)(void)) {
    const char *slash = strrchr(argv[0], '/');
    runner.name = slash != NULL ? slash + 1 : argv[0];
    if (tms_bridge_wants_help(argv)) {
        print_usage();
        return EXIT_SUCCESS;
    }
    runner.session = tms_bridge_session(argv, tms_mcu_error());
    if (runner.session == NULL || prepare(argc, argv) != TMS_OK) {
        return close_session(tms_shim_error());
    }
    atexit(report_after_exit);
    tms_mcu_run(setup, loop, end_run);
    return TMS_EXIT_CANNOT_RUN;
}
