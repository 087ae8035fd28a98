/* The command line of `tmsim view` and `tmsim render`. */
#ifndef VIEWER_OPTIONS_H
#define VIEWER_OPTIONS_H

#include <tmsim.h>

#include "viewer/light.h"

enum { PICTURE_SIDE_MAX = 8192 };

/* Zero, NULL or TMS_NEVER where an option was not given. */
typedef struct {
    bool is_render;
    bool wants_help;
    run_request request;
    shutter camera;
    tms_ps at_ps;
    tms_ps span_ps;
    const char *selected;
    double speed;
    int32_t width;
    int32_t height;
    float scale;
    const char *output;
    tms_ps duration_ps;
    double frames_per_s;
    bool is_sheet;
    bool is_window;
} options;

/* argv[0] is the command. Free the options afterwards, on failure too. */
bool options_read(options *self, int argc, char *const *argv, tms_error *error);
void options_free(options *self);
void options_print_help(const options *self);

#endif
