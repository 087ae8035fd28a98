/* From simulated light to the colour of each lamp. */
#ifndef VIEWER_LIGHT_H
#define VIEWER_LIGHT_H

#include "viewer/run.h"

typedef enum { VIEW_EYE, VIEW_SLOT, VIEW_CAMERA, VIEW_COUNT } view_kind;

typedef struct {
    view_kind view;
    tms_ps exposure_ps; /* the camera's */
    tms_ps readout_ps;
    double gain;
} shutter;

typedef struct {
    colour ink;      /* black when it gave no light */
    bool is_scanned; /* in the slot view: its grid is the active one */
} lamp_look;

typedef struct light_meter light_meter;

const char *view_name(view_kind view);

/* NULL when out of memory. */
light_meter *light_meter_new(run *source);
void light_meter_free(light_meter *self);

/* One look for each lamp, lasting until the next call. `speed` is 0 for a still picture; in a
 * moving one the eye gathers more frames. */
const lamp_look *light_measure(light_meter *self, const shutter *camera, tms_ps time_ps,
                               double speed);

#endif
