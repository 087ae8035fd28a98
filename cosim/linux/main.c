/* tmsim exec: runs a Linux program with the board on /dev/i2c-1. */
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "cosim/linux/server.h"
#include "cosim/shim/bridge.h"

enum { OPTION_RATE, OPTION_DEVICE };
enum { DEFAULT_RATE_HZ = 100000, DEFAULT_DEVICE = 1, DEVICE_MAX = 0xFFFFF };

static const tms_option options[] = {
    [OPTION_RATE] = {"--i2c-rate", "RATE", "The adapter's clock; 100kHz by default."},
    [OPTION_DEVICE] = {"--i2c-dev", "N", "Put the board on /dev/i2c-N; 1 by default."},
    {NULL, NULL, NULL},
};

typedef struct {
    tms_session *session;
    tms_server *server;
    double rate_hz;
    char **command;
    bool is_stdout_taken;
    bool wants_json;
    tms_error error;
} run;

static tms_status take_option(run *r, int argc, char **argv, int *index) {
    tms_option_match match;
    tms_error cause;
    double number = 0;
    const tms_status status =
        tms_bridge_option(r->session, options, argc, argv, index, &match, &r->error);
    if (status != TMS_OK || match.row == TMS_NONE) {
        return status;
    }
    if (match.row == OPTION_RATE) {
        return tms_parse_rate(match.value, &r->rate_hz, &cause) == TMS_OK
                   ? TMS_OK
                   : tms_fail(&r->error, TMS_ERR_ARGUMENT, "--i2c-rate: %s", cause.message);
    }
    if (match.value[strspn(match.value, "0123456789")] != '\0' ||
        tms_parse_number(match.value, &number) == NULL || number > DEVICE_MAX) {
        return tms_fail(&r->error, TMS_ERR_ARGUMENT, "--i2c-dev: '%s' is not the N of a /dev/i2c-N",
                        match.value);
    }
    r->server->first_device = (uint32_t)number;
    return TMS_OK;
}

static tms_status read_arguments(run *r, int argc, char **argv) {
    int index = 1;
    while (index < argc && argv[index][0] == '-' && strcmp(argv[index], "--") != 0) {
        const tms_status status = take_option(r, argc, argv, &index);
        if (status != TMS_OK) {
            return status;
        }
    }
    if (index + 1 >= argc || strcmp(argv[index], "--") != 0) {
        return tms_fail(&r->error, TMS_ERR_ARGUMENT,
                        "name the program after '--': tmsim exec --chip TYPE -- PROGRAM ARGS");
    }
    r->command = &argv[index + 1];
    if (tms_session_capture_options(r->session)->pin_count > 0) {
        return tms_fail(&r->error, TMS_ERR_ARGUMENT,
                        "--pin has no use here: the adapter drives SCL and SDA");
    }
    return TMS_OK;
}

static tms_status prepare_buses(run *r) {
    tms_board *board = r->server->board = tms_session_board(r->session);
    if (tms_server_bus(r->server, 0) == TMS_NONE) {
        return tms_fail(&r->error, TMS_ERR_ARGUMENT,
                        "the board has no I2C chip, and exec provides only /dev/i2c-N");
    }
    for (size_t nth = 0; tms_server_bus(r->server, nth) != TMS_NONE; nth++) {
        if (tms_bus_set_rate(board, tms_server_bus(r->server, nth), r->rate_hz) != TMS_OK) {
            return tms_fail(&r->error, TMS_ERR_ARGUMENT, "--i2c-rate: %s", tms_board_error(board));
        }
    }
    return TMS_OK;
}

static tms_status run_program(run *r) {
    tms_server *server = r->server;
    const tms_status status =
        tms_program_start(&server->program, r->command, r->is_stdout_taken, &r->error);
    if (status != TMS_OK) {
        tms_program_close(&server->program);
        return status;
    }
    server->until_ps = tms_session_until(r->session);
    tms_server_run(server);
    if (server->status != TMS_OK && server->status != TMS_STOPPED) {
        return tms_fail(&r->error, server->status, "%s", tms_board_error(server->board));
    }
    return tms_bridge_status(r->session, tms_session_play(r->session), &r->error);
}

/* Says how the program failed, if it did. An end by --until or by the user is no failure. */
static bool has_failed(run *r) {
    const tms_program *program = &r->server->program;
    const int how = program->wait_status;
    if (!program->has_ended || program->was_interrupted || how == 0) {
        return false;
    }
    if (WIFSIGNALED(how)) {
        tms_fail(&r->error, TMS_OK, "'%s' was killed by signal %d (%s)", r->command[0],
                 WTERMSIG(how), strsignal(WTERMSIG(how)));
    } else {
        tms_fail(&r->error, TMS_OK, "'%s' failed with exit status %d", r->command[0],
                 WEXITSTATUS(how));
    }
    return true;
}

static void remark_on_patience(const tms_server *server) {
    if (server->lost_patience && server->until_ps == TMS_NEVER) {
        tms_remark_add(
            server->board, TMS_WARNING,
            "what the program left running was ended %d s after it. Have it wait for its "
            "children, or give --until.",
            TMS_AFTERLIFE_S);
    } else if (server->lost_patience) {
        tms_remark_add(server->board, TMS_NOTE,
                       "the program neither used the bus, slept nor read a clock for %d s of real "
                       "time or more, so it was ended and the board ran on to --until.",
                       TMS_SILENCE_S);
    }
}

static void remark_on_device(const tms_server *server) {
    const unsigned device = server->first_device;
    const unsigned missed = server->missed_device;
    if (!server->was_opened && server->has_missed) {
        tms_remark_add(server->board, TMS_WARNING,
                       "the program asked for /dev/i2c-%u, but the board is on bus %u. Have it use "
                       "/dev/i2c-%u, or give --i2c-dev %u.",
                       missed, device, device, missed);
    } else if (!server->was_opened) {
        tms_remark_add(server->board, TMS_WARNING,
                       "the program never opened /dev/i2c-%u. A static or set-user-ID program "
                       "cannot be reached.",
                       device);
    }
}

static int report(run *r) {
    const bool is_failure = has_failed(r);
    if (is_failure) {
        tms_remark_add(r->server->board, TMS_ERROR, "%s", r->error.message);
    }
    remark_on_patience(r->server);
    remark_on_device(r->server);
    const int status = tms_session_finish(r->session);
    if (status == TMS_EXIT_CANNOT_RUN) {
        tms_print_failure(stderr, tms_session_error(r->session));
    } else if (is_failure && r->wants_json) { /* that report is not for reading */
        tms_print_failure(stderr, r->error.message);
    }
    return status;
}

static void print_help(void) {
    const tms_help help = {
        .usage = "exec --chip TYPE [OPTIONS] -- PROGRAM [ARGUMENTS]",
        .description =
            "Runs a Linux program, and all that it starts, with the board on /dev/i2c-1. "
            "Its sleeps pass in the board's time. --until ends a program that runs for "
            "ever.",
        .options = {options, tms_session_options()},
        .examples = "tmsim exec --chip tm19312 -- i2cdetect -y -q 1\n"
                    "tmsim exec --chip tm19312 --log -- sh setup.sh\n"
                    "tmsim exec --chip tm2665 --until 2s --vcd pins.vcd -- python3 clock.py",
    };
    tms_help_print(&help, stdout);
}

int main(int argc, char **argv) {
    static tms_server server = {.first_device = DEFAULT_DEVICE};
    if (tms_bridge_wants_help(argv)) {
        print_help();
        return EXIT_SUCCESS;
    }
    run r = {.server = &server,
             .rate_hz = DEFAULT_RATE_HZ,
             .is_stdout_taken = tms_bridge_is_stdout_taken(argv),
             .wants_json = tms_bridge_has_option(argv, "--json", NULL)};
    r.session = server.session = tms_bridge_session(argv, &r.error);
    tms_status status = r.session != NULL ? read_arguments(&r, argc, argv) : TMS_ERR_IO;
    if (status == TMS_OK) {
        status = tms_bridge_status(r.session, tms_session_open(r.session, NULL), &r.error);
    }
    status = status == TMS_OK ? prepare_buses(&r) : status;
    status = status == TMS_OK ? run_program(&r) : status;
    if (status != TMS_OK) {
        tms_print_failure(stderr, r.error.message);
    }
    const int exit_status = status == TMS_OK ? report(&r) : TMS_EXIT_CANNOT_RUN;
    tms_session_free(r.session);
    return exit_status;
}
