/* tmsim: picks the command. */
#include <errno.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"

static const struct {
    const char *name;
    int (*run)(int argc, char **argv);
    const char *summary;
} commands[] = {
    {"run", cli_run, "Play a script, a capture or AVR firmware; show LEDs and findings"},
    {"view", cli_view, "Watch a run in a window, down to one scan slot"},
    {"render", cli_view, "Save a run as a PNG picture or an animated GIF"},
    {"test", cli_test, "Compare scripts with their golden waveforms"},
    {"info", cli_info, "List a capture's format, length, sample rate and channels"},
    {"exec", cli_exec, "Run a Linux program with the board on /dev/i2c-1"},
    {"chips", cli_chips, "List the chips, or one chip's pins, options and registers"},
    {"explain", cli_explain, "List the rules, or one rule's limit, causes and fix"},
};

enum { COMMAND_COUNT = sizeof commands / sizeof commands[0] };

static void print_overview(FILE *out) {
    const tms_terminal terminal = tms_terminal_of(out);
    fputs("tmsim simulates LED driver chips at their pins: it shows what the LEDs do,\n"
          "and what the code that drives them got wrong.\n\n",
          out);
    tms_terminal_print(&terminal, TMS_STYLE_BOLD, "Usage:");
    fputs(" tmsim COMMAND [ARGUMENTS]\n\n", out);
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        const uint32_t column =
            tms_terminal_print(&terminal, TMS_STYLE_BOLD, "  %-9s", commands[i].name);
        tms_terminal_wrap(&terminal, column, column, commands[i].summary);
    }
    tms_terminal_print(&terminal, TMS_STYLE_BOLD, "\nExamples:");
    fputs("\n  tmsim run blink.stim\n"
          "  tmsim run capture.sr --chip tm512bce:count=170\n"
          "  tmsim view capture.vcd --chip tm2665\n"
          "  tmsim test vectors/\n"
          "\n'tmsim COMMAND --help' lists a command's options; 'tmsim --version' the version.\n"
          "Exit status: 0 no error found, 1 an error found, 2 could not run.\n",
          out);
}

static int unknown_command(const char *name) {
    tms_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        tms_suggest(&suggestion, commands[i].name);
    }
    tms_suggest(&suggestion, "--version");
    tms_suggest(&suggestion, "--help");
    if (access(name, F_OK) == 0 && suggestion.hint[0] == '\0') {
        return cli_fail("'%s' is not a command. Did you mean 'tmsim run %s'?", name, name);
    }
    return cli_fail("unknown command '%s'.%s", name,
                    suggestion.hint[0] != '\0' ? suggestion.hint
                                               : " 'tmsim --help' lists the commands.");
}

static int dispatch(int argc, char **argv) {
    if (argc == 0) {
        print_overview(stderr);
        return CLI_CANNOT_RUN;
    }
    if (strcmp(argv[0], "--version") == 0 || strcmp(argv[0], "-V") == 0) {
        printf("tmsim %s\n", tms_version());
        return CLI_PASSED;
    }
    if (strcmp(argv[0], "help") == 0 && argc > 1 && !cli_is_option(argv[1])) {
        char option[] = "--help";
        return dispatch(2, (char *[]){argv[1], option, NULL});
    }
    if (strcmp(argv[0], "--help") == 0 || strcmp(argv[0], "-h") == 0 ||
        strcmp(argv[0], "help") == 0) {
        print_overview(stdout);
        return CLI_PASSED;
    }
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        if (strcmp(argv[0], commands[i].name) == 0) {
            return commands[i].run(argc, argv);
        }
    }
    return unknown_command(argv[0]);
}

#ifdef SIGXFSZ
/* Unlike SIG_IGN, a handler is not passed on to the programs that tmsim starts. */
static void carry_on(int signal_number) {
    (void)signal_number;
}
#endif

int main(int argc, char **argv) {
#ifdef SIGXFSZ
    /* A file size limit is then a failed write with a message, like a full disk. */
    sigaction(SIGXFSZ, &(struct sigaction){.sa_handler = carry_on}, NULL);
#endif
    const int status = dispatch(argc > 0 ? argc - 1 : 0, argv + 1);
    if ((fflush(stdout) != 0 || ferror(stdout)) && status != CLI_CANNOT_RUN) {
        return cli_fail("cannot write to standard output: %s", strerror(errno));
    }
    return status;
}
