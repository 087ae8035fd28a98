/* Random traffic as a script, so that a difference can be cut down and looked at with tmsim. */
#ifndef TMS_TWINS_REPRODUCER_H
#define TMS_TWINS_REPRODUCER_H

#include "recording.h"

/* Writes `chip_lines`, then all that the host did. False if the file cannot be written. */
bool reproducer_write(const char *path, const char *chip_lines, const recording *record);

#endif
