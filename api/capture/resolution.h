/* Finding the sample period of an analyser's export that does not state it. */
#ifndef TMS_CAPTURE_RESOLUTION_H
#define TMS_CAPTURE_RESOLUTION_H

#include "api/capture/pass.h"

/* The longest period on whose grid the first edges all lie; 0 if there are
 * too few edges to tell. */
tms_status tms_infer_sample_period(const tms_capture *capture, double *period_ps);

#endif
