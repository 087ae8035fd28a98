/* tmsim exec: done by tmsim-exec, which exists only on Linux. */
#include "cli/cli.h"

int cli_exec(int argc, char **argv) {
    return cli_hand_over("tmsim-exec", "libc6-dev linux-libc-dev", argc - 1, argv + 1);
}
