/* Each returns the exit status; with 2, the reason is in `error`. */
#ifndef VIEWER_COMMANDS_H
#define VIEWER_COMMANDS_H

#include "viewer/options.h"

int command_view(const options *settings, tms_error *error);
int command_render(const options *settings, tms_error *error);

#endif
