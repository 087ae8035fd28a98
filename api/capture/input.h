/* What the rest of the library may ask of an open input. */
#ifndef TMS_CAPTURE_INPUT_H
#define TMS_CAPTURE_INPUT_H

#include "api/capture/pass.h"

/* The input's bytes, none of them consumed yet. The source stays the input's. */
tms_source *tms_input_source(tms_input *input);

/* Reads the header of an input that is a capture. `options` may be NULL. */
tms_status tms_capture_open(tms_capture *capture, tms_input *input,
                            const tms_capture_options *options, tms_error *error);
void tms_capture_close(tms_capture *capture);

#endif
