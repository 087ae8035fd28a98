/* The list of capture formats. */
#ifndef TMS_STIMULUS_FORMATS_H
#define TMS_STIMULUS_FORMATS_H

#include "protocols/stimulus/reader.h"

/* How much of an input tms_format_of() wants to see. */
enum { TMS_HEAD_SIZE = 1 << 16 };

/* The first format that recognises `head`, or NULL. */
const tms_format *tms_format_of(const tms_window *head);

#endif
