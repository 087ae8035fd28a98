/* tmsim view and tmsim render: both are done by tmsim-view, so that tmsim needs no SDL. */
#include "cli/cli.h"

int cli_view(int argc, char **argv) {
    return cli_hand_over(
        "tmsim-view",
        "libsdl2-dev libsdl2-ttf-dev libfontconfig-dev libpng-dev libcgif-dev pkg-config", argc,
        argv);
}
