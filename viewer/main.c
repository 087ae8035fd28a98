/* tmsim-view: what `tmsim view` and `tmsim render` start. */
#include <signal.h>
#include <string.h>

#include "viewer/commands.h"

int main(int argc, char **argv) {
    if (argc < 2 || (strcmp(argv[1], "view") != 0 && strcmp(argv[1], "render") != 0)) {
        fputs("tmsim-view is started by 'tmsim view' and 'tmsim render'. See 'tmsim --help'.\n",
              stderr);
        return 2;
    }
    /* A file size limit is then a failed write with a message, like a full disk. */
    signal(SIGXFSZ, SIG_IGN);
    options settings;
    tms_error error = {""};
    int status = 2;
    if (options_read(&settings, argc - 1, argv + 1, &error)) {
        if (settings.wants_help) {
            options_print_help(&settings);
            status = 0;
        } else {
            status = (settings.is_render ? command_render : command_view)(&settings, &error);
        }
    }
    if (status == 2) {
        tms_print_failure(stderr, error.message);
    }
    options_free(&settings);
    return status;
}
