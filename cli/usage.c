/* Arguments, error messages and --help. */
#include <stdarg.h>
#include <string.h>

#include "cli/cli.h"

int cli_fail(const char *format, ...) {
    tms_error error;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error.message, sizeof error.message, format, arguments);
    va_end(arguments);
    fflush(stdout);
    const tms_terminal terminal = tms_terminal_of(stderr);
    tms_terminal_print(&terminal, TMS_STYLE_ERROR, "tmsim: ");
    tms_terminal_print(&terminal, TMS_STYLE_PLAIN, "%s\n", error.message);
    return CLI_CANNOT_RUN;
}

bool cli_is_option(const char *argument) {
    return argument[0] == '-' && argument[1] != '\0';
}

bool cli_take_name(const tms_option *switches, int argc, char **argv, const char **name,
                   bool *given) {
    for (int i = 1; i < argc;) {
        tms_option_match match;
        tms_error error;
        if (!cli_is_option(argv[i]) && *name != NULL) {
            cli_fail("%s takes one name, but got '%s' and '%s'", argv[0], *name, argv[i]);
            return false;
        }
        if (!cli_is_option(argv[i])) {
            *name = argv[i++];
        } else if (tms_option_take(switches, (const char *[]){"--help", NULL}, argc, argv, &i,
                                   &match, &error) == TMS_OK) {
            given[match.row] = true;
        } else {
            cli_fail("%s", error.message);
            return false;
        }
    }
    return true;
}

static void print_help(const cli_help *help) {
    const tms_terminal terminal = tms_terminal_of(stdout);
    tms_terminal_print(&terminal, TMS_STYLE_BOLD, "Usage:");
    printf(" tmsim %s\n\n", help->usage);
    tms_terminal_wrap(&terminal, 0, 0, help->description);
    if (help->options[0] != NULL || help->options[1] != NULL) {
        tms_terminal_print(&terminal, TMS_STYLE_BOLD, "\nOptions:\n");
    }
    for (size_t i = 0; i < 2; i++) {
        if (help->options[i] != NULL) {
            tms_options_print(help->options[i], &terminal);
        }
    }
    tms_terminal_print(&terminal, TMS_STYLE_BOLD, "\nExamples:\n");
    for (const char *line = help->examples; *line != '\0'; line += strspn(line, "\n")) {
        const size_t size = strcspn(line, "\n");
        printf("  %.*s\n", (int)size, line);
        line += size;
    }
}

bool cli_answer_help(const cli_help *help, int argc, char **argv) {
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++) {
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0) {
            print_help(help);
            return true;
        }
    }
    return false;
}
