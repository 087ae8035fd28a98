/* Pictures from PNG and Netpbm files. */
#ifndef TMS_SCRIPT_PICTURE_H
#define TMS_SCRIPT_PICTURE_H

#include "api/script/parser.h"

typedef struct tms_picture {
    const char *path;
    uint32_t width;
    uint32_t height;
    uint8_t *rgba;
    struct tms_picture *next;
} tms_picture;

/* Takes a file's name and reads the picture, once for each script. NULL after an error. */
const tms_picture *tms_picture_parse(tms_parser *parser);

#endif
