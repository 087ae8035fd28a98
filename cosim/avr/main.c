/* tmsim-avr: `tmsim run` for AVR firmware. It is a program of its own because simavr is GPL. */
#include <stdlib.h>
#include <string.h>

#include "cosim/shim/bridge.h"
#include "remarks.h"
#include "wiring.h"

enum { CANNOT_RUN = TMS_EXIT_CANNOT_RUN, CLOCK_MIN_HZ = 1000, CLOCK_MAX_HZ = 100000000 };

static const char usage[] =
    "run FIRMWARE --mcu atmega328p --clock 16MHz --chip TYPE --until 1s [OPTIONS]";

enum { OPTION_MCU, OPTION_CLOCK, OPTION_COUNT };
static const tms_option own_options[] = {
    [OPTION_MCU] = {"--mcu", "NAME", "The AVR, such as atmega328p. An ELF file names its own."},
    [OPTION_CLOCK] = {"--clock", "RATE", "Its CPU clock (F_CPU), such as 16MHz."},
    {0},
};

typedef struct {
    const char *path;
    const char *values[OPTION_COUNT]; /* of our own options; NULL where not given */
    FILE *prints;
} arguments;

static tms_status take_option(arguments *given, tms_session *session, int argc, char **argv,
                              int *index, tms_error *error) {
    tms_option_match match;
    const tms_status status =
        tms_bridge_option(session, own_options, argc, argv, index, &match, error);
    if (status == TMS_OK && match.row != TMS_NONE) {
        given->values[match.row] = match.value;
    }
    return status;
}

static tms_status read_arguments(arguments *given, tms_session *session, int argc, char **argv,
                                 tms_error *error) {
    bool takes_options = true;
    tms_status status = TMS_OK;
    for (int i = 1; i < argc && status == TMS_OK;) {
        if (takes_options && strcmp(argv[i], "--") == 0) {
            takes_options = false;
            i++;
        } else if (takes_options && argv[i][0] == '-' && argv[i][1] != '\0') {
            status = take_option(given, session, argc, argv, &i, error);
        } else if (given->path == NULL) {
            given->path = argv[i++];
        } else {
            status = tms_fail(error, TMS_ERR_ARGUMENT, "run takes one input, but got '%s' and '%s'",
                              given->path, argv[i]);
        }
    }
    return status;
}

static tms_status check_complete(const arguments *given, const firmware *image, tms_ps until_ps,
                                 tms_error *error) {
    const bool has_mcu = given->values[OPTION_MCU] != NULL || image->device[0] != '\0';
    const bool has_clock = given->values[OPTION_CLOCK] != NULL;
    if (has_mcu && has_clock && until_ps != TMS_NEVER) {
        return TMS_OK;
    }
    return tms_fail(
        error, TMS_ERR_ARGUMENT, "%s is AVR firmware. To run it, add:%s%s%s", image->path,
        has_mcu ? "" : "\n  --mcu atmega328p (or whichever AVR it was built for)",
        has_clock ? "" : "\n  --clock 16MHz (or whichever F_CPU it was built for)",
        until_ps != TMS_NEVER ? "" : "\n  --until 1s (or any time: firmware has no end)");
}

static tms_status read_clock(const char *text, uint32_t *clock_hz, tms_error *error) {
    double rate_hz = 0;
    tms_error cause;
    if (tms_parse_rate(text, &rate_hz, &cause) != TMS_OK) {
        return tms_fail(error, TMS_ERR_ARGUMENT, "--clock: %s", cause.message);
    }
    if (rate_hz < CLOCK_MIN_HZ || rate_hz > CLOCK_MAX_HZ) {
        return tms_fail(error, TMS_ERR_ARGUMENT,
                        "--clock: %s is not between 1 kHz and 100 MHz. Write, for example, 16MHz.",
                        tms_rate_text(rate_hz).text);
    }
    *clock_hz = (uint32_t)(rate_hz + 0.5);
    return TMS_OK;
}

static tms_status read_setup(machine_setup *setup, const arguments *given, tms_error *error) {
    const char *device_name = setup->image->device;
    const char *chosen = given->values[OPTION_MCU];
    tms_error cause;
    if (mcu_find(chosen != NULL ? chosen : device_name, &setup->part, &cause) != TMS_OK) {
        return tms_fail(error, TMS_ERR_ARGUMENT, "%s: %s",
                        chosen != NULL ? "--mcu" : setup->image->path, cause.message);
    }
    /* A part that we do not list may well be compatible; another of our families is not. */
    mcu built_for;
    if (mcu_find(device_name, &built_for, NULL) == TMS_OK &&
        built_for.family != setup->part.family) {
        return tms_fail(error, TMS_ERR_ARGUMENT,
                        "%s was built for the %s and cannot run on the %s. Use --mcu %s.",
                        setup->image->path, built_for.name, setup->part.name, built_for.name);
    }
    return read_clock(given->values[OPTION_CLOCK], &setup->clock_hz, error);
}

static tms_status crashed(const machine *avr, const firmware *image, tms_error *error) {
    return tms_fail(error, TMS_ERR_INPUT,
                    "%s: the firmware crashed at %s: %s.\nCheck --mcu%s%s%s. avr-objdump -d shows "
                    "the code there, and an earlier --until shows the board before the crash.",
                    image->path, tms_time_text(core_time(&avr->cpu, avr->cpu.avr->cycle)).text,
                    avr->cpu.crash, image->device[0] != '\0' ? " (it was built for the " : "",
                    image->device, image->device[0] != '\0' ? ")" : "");
}

static tms_status play(machine *avr, const machine_setup *setup, tms_session *session,
                       tms_error *error) {
    const tms_ps until_ps = tms_session_until(session);
    if (tms_bridge_status(session, tms_session_protect(session, setup->image->path), error) !=
            TMS_OK ||
        tms_bridge_status(session, tms_session_open(session, NULL), error) != TMS_OK ||
        wiring_connect(avr, setup, tms_session_board(session), tms_session_capture_options(session),
                       until_ps, error) != TMS_OK) {
        return TMS_ERR_ARGUMENT;
    }
    const bool survived = machine_run(avr, until_ps);
    machine_flush_prints(avr);
    if (!survived) {
        return crashed(avr, setup->image, error);
    }
    const tms_status status = tms_bridge_status(session, tms_session_play(session), error);
    remarks_add(avr, tms_session_board(session));
    wiring_review(avr, tms_session_board(session));
    return status;
}

static int run(const arguments *given, const firmware *image, tms_session *session,
               tms_error *error) {
    machine_setup setup = {.image = image};
    if (check_complete(given, image, tms_session_until(session), error) != TMS_OK ||
        read_setup(&setup, given, error) != TMS_OK) {
        return CANNOT_RUN;
    }
    machine *avr = machine_new(&setup, given->prints, error);
    int status = CANNOT_RUN;
    if (avr != NULL && play(avr, &setup, session, error) == TMS_OK) {
        status = tms_session_finish(session);
        tms_bridge_status(session, status == CANNOT_RUN ? TMS_ERR_IO : TMS_OK, error);
    }
    machine_free(avr);
    return status;
}

static void print_help(void) {
    const tms_help help = {
        .usage = usage,
        .description = "Runs an ELF or Intel HEX file, cycle by cycle, with the board on its pins.",
        .options = {own_options, tms_session_options()},
        .examples = "tmsim run sketch.elf --clock 16MHz --chip tm2665 --until 1s\n"
                    "tmsim run fw.hex --mcu attiny85 --clock 8MHz --chip tm3130 --pin DIN=PB1 "
                    "--until 50ms",
    };
    tms_help_print(&help, stdout);
}

static int run_command(tms_session *session, int argc, char **argv, tms_error *error) {
    if (tms_bridge_wants_help(argv)) {
        print_help();
        return EXIT_SUCCESS;
    }
    FILE *prints = tms_bridge_is_stdout_taken(argv) ? stderr : stdout;
    arguments given = {.prints = tms_bridge_has_option(argv, "--quiet", NULL) ? NULL : prints};
    if (read_arguments(&given, session, argc, argv, error) != TMS_OK) {
        return CANNOT_RUN;
    }
    if (given.path == NULL) {
        tms_fail(error, TMS_ERR_ARGUMENT, "no firmware was named. Usage: tmsim %s", usage);
        return CANNOT_RUN;
    }
    firmware *image = firmware_read(given.path, error);
    const int status = image != NULL ? run(&given, image, session, error) : CANNOT_RUN;
    free(image);
    return status;
}

int main(int argc, char **argv) {
    tms_error error = {""};
    tms_session *session = tms_bridge_session(argv, &error);
    const int status = session != NULL ? run_command(session, argc, argv, &error) : CANNOT_RUN;
    tms_session_free(session);
    if (status == CANNOT_RUN) {
        fflush(stdout);
        tms_print_failure(stderr, error.message);
    }
    return status;
}
