/* What the rest of the library may ask of an open input. */
#ifndef TMS_CAPTURE_INPUT_H
#define TMS_CAPTURE_INPUT_H

#include "protocols/stimulus/reader.h"
#include "tmsim/capture.h"

/* The input's bytes, none of them consumed yet. The source stays the input's. */
tms_source *tms_input_source(tms_input *input);

#endif
