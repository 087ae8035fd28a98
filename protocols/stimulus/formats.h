/* The list of capture formats. */
#ifndef TMS_STIMULUS_FORMATS_H
#define TMS_STIMULUS_FORMATS_H

#include "protocols/stimulus/reader.h"

extern const tms_format tms_vcd_format;
extern const tms_format tms_zipped_format;
extern const tms_format tms_saleae_format;

/* How much of an input tms_format_of() wants to see. */
enum { TMS_HEAD_SIZE = 1 << 16 };

/* The first format that recognises `head`, or NULL. */
const tms_format *tms_format_of(const tms_window *head);

#endif
