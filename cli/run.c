/* tmsim run */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"

static const tms_option firmware_options[] = {
    {"--mcu", "NAME", "For firmware: the AVR, such as atmega328p."},
    {"--clock", "RATE", "For firmware: its clock, such as 16MHz."},
    {0},
};

/* Moves *index past the option there, if `table` has it. */
static bool skip_option(const tms_option *table, int argc, char **argv, int *index) {
    tms_option_match match;
    int next = *index;
    const bool is_known = tms_option_take(table, NULL, argc, argv, &next, &match, NULL) == TMS_OK;
    *index = is_known ? next : *index;
    return is_known;
}

/* Firmware has options that only tmsim-avr knows, so this looks before any is refused. */
static bool names_firmware(int argc, char **argv) {
    bool reads_stdin = false;
    bool has_firmware_option = false;
    for (int i = 1; i < argc;) {
        if (skip_option(firmware_options, argc, argv, &i)) {
            has_firmware_option = true;
        } else if (!skip_option(tms_session_options(), argc, argv, &i)) {
            reads_stdin |= strcmp(argv[i], "-") == 0;
            if (tms_is_firmware(argv[i++])) {
                return true;
            }
        }
    }
    /* Looking at standard input would use it up. */
    return reads_stdin && has_firmware_option;
}

static int refuse_as_firmware(const char *path) {
    if (access(path, R_OK) != 0) {
        return cli_fail("cannot read '%s': %s", path, strerror(errno));
    }
    tms_error cause = {{0}};
    tms_input_close(tms_input_open(path, &cause));
    return cli_fail("--mcu and --clock are for AVR firmware, and '%s' is not an ELF or Intel HEX "
                    "file%s%s",
                    path, cause.message[0] != '\0' ? ". " : "", cause.message);
}

static int run(tms_session *session, int argc, char **argv) {
    static const char *const own_options[] = {"--mcu", "--clock", "--help", NULL};
    const char *input = NULL;
    bool expects_firmware = false;
    bool takes_options = true;
    for (int i = 1; i < argc;) {
        if (takes_options && strcmp(argv[i], "--") == 0) {
            takes_options = false;
            i++;
        } else if (!takes_options || !cli_is_option(argv[i])) {
            if (input != NULL) {
                return cli_fail("run takes one input, but got '%s' and '%s'", input, argv[i]);
            }
            input = argv[i++];
        } else if (skip_option(firmware_options, argc, argv, &i)) {
            expects_firmware = true;
        } else if (tms_session_option(session, argc, argv, &i, own_options) != TMS_OK) {
            return cli_fail("%s", tms_session_error(session));
        }
    }
    if (input == NULL) {
        return cli_fail("run needs an input: a script, a capture, firmware, or - for standard "
                        "input. 'tmsim run --help' has examples.");
    }
    if (expects_firmware) {
        return refuse_as_firmware(input);
    }
    const int status =
        tms_session_open(session, input) == TMS_OK && tms_session_play(session) == TMS_OK
            ? tms_session_finish(session)
            : CLI_CANNOT_RUN;
    return status == CLI_CANNOT_RUN ? cli_fail("%s", tms_session_error(session)) : status;
}

int cli_run(int argc, char **argv) {
    const tms_help help = {
        .usage = "run INPUT [OPTIONS]",
        .description =
            "Plays INPUT into the chips' pins, then shows what the LEDs do and what the driver got "
            "wrong. INPUT is a stimulus script, a capture from an analyser or a simulator, AVR "
            "firmware, or - for standard input; its format is told by its content. Times are "
            "written 400ns, 1.25us, 20ms or 2s.",
        .options = {tms_session_options(), firmware_options},
        .examples = "tmsim run blink.stim --log\n"
                    "tmsim run capture.sr --chip tm512bce:count=170,address=1\n"
                    "tmsim run late.csv --chip tm2665 --init setup.stim --pin SCL=D0 --pin SDA=D1\n"
                    "tmsim run blink.stim --vcd pins.vcd --vcd-signals 'SCL,SDA,GRID*'\n"
                    "tmsim run fw.elf --mcu atmega328p --clock 16MHz --chip tm19312 --until 1s\n"
                    "tmsim run capture.vcd --chip tm3130:count=4 --json --strict",
    };
    if (names_firmware(argc, argv)) {
        return cli_hand_over("tmsim-avr", "libsimavr-dev libelf-dev", argc - 1, argv + 1);
    }
    if (cli_answer_help(&help, argc, argv)) {
        return CLI_PASSED;
    }
    tms_session *const session = tms_session_new(stdout);
    if (session == NULL) {
        return cli_fail("out of memory");
    }
    const int status = run(session, argc, argv);
    tms_session_free(session);
    return status;
}
