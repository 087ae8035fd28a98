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
    tms_print_failure(stderr, error.message);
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

bool cli_answer_help(const tms_help *help, int argc, char **argv) {
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++) {
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0) {
            tms_help_print(help, stdout);
            return true;
        }
    }
    return false;
}
