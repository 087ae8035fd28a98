/* The text of `--chip`: TYPE[:key=value,...]. */
#ifndef TMS_API_BOARD_SPEC_H
#define TMS_API_BOARD_SPEC_H

#include "api/board/state.h"

enum { TMS_KEYS_MAX = 16 };

typedef struct {
    const tms_model *model;
    size_t count;
    char name[TMS_NAME_SIZE]; /* "" when not given */
    char bus[TMS_NAME_SIZE];
    double values[TMS_KEYS_MAX]; /* by tms_model_option()'s index */
} tms_chip_spec;

tms_status tms_chip_spec_parse(const char *text, tms_chip_spec *spec, tms_error *error);

#endif
