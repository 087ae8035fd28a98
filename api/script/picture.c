#include "api/script/picture.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#ifdef TMS_HAVE_PNG
#include <png.h>
#endif

typedef struct {
    tms_parser *parser;
    const char *at;
    FILE *file;
    tms_picture picture;
} loader;

static void fail(const loader *load, const char *cause) {
    tms_lex_fail(load->parser, load->at, "cannot read the image %s: %s", load->picture.path, cause);
}

static bool make_room(loader *load, uint32_t width, uint32_t height) {
    tms_parser *const parser = load->parser;
    const uint64_t pixels = (uint64_t)width * height;
    if (pixels == 0) {
        fail(load, "it has no pixels");
    }
    parser->pixel_count += pixels <= TMS_SCRIPT_PIXELS_MAX ? pixels : TMS_SCRIPT_PIXELS_MAX + 1;
    tms_lex_within(parser, parser->pixel_count, TMS_SCRIPT_PIXELS_MAX, "pixels in its images");
    load->picture.width = width;
    load->picture.height = height;
    load->picture.rgba = tms_lex_allocate(parser, (size_t)pixels * 4);
    return load->picture.rgba != NULL;
}

static void read_png(loader *load) {
#ifdef TMS_HAVE_PNG
    png_image image = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_stdio(&image, load->file)) {
        fail(load, image.message);
    } else if (make_room(load, image.width, image.height)) {
        image.format = PNG_FORMAT_RGBA;
        image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
        if (!png_image_finish_read(&image, NULL, load->picture.rgba, 0, NULL)) {
            fail(load, image.message);
        }
    }
    png_image_free(&image);
#else
    tms_lex_fail_as(load->parser, load->at, TMS_ERR_UNSUPPORTED,
                    "tmsim was built without libpng. Save the image as PGM or PPM.");
#endif
}

/* A decimal number and the one space after it, or -1. */
static int32_t read_decimal(FILE *file) {
    int c = getc(file);
    bool in_comment = false;
    for (; c != EOF && (in_comment || c == '#' || c <= ' '); c = getc(file)) {
        in_comment = c == '#' || (in_comment && c != '\n' && c != '\r');
    }
    int32_t value = -1;
    for (; c >= '0' && c <= '9' && value < INT32_MAX / 10; c = getc(file)) {
        value = (value < 0 ? 0 : value * 10) + (c - '0');
    }
    return c <= ' ' ? value : -1;
}

static int32_t read_sample(FILE *file, bool is_text, int32_t most) {
    if (is_text) {
        return read_decimal(file);
    }
    const int32_t high = most > UINT8_MAX ? getc(file) : 0;
    const int32_t low = high == EOF ? EOF : getc(file);
    return low == EOF ? -1 : high * 256 + low;
}

static void read_netpbm(loader *load, bool is_text, size_t channels) {
    int32_t header[3]; /* width, height and the highest sample */
    for (size_t i = 0; i < 3; i++) {
        header[i] = read_decimal(load->file);
    }
    const int32_t most = header[2];
    if (header[0] < 0 || header[1] < 0 || most < 1 || most > UINT16_MAX) {
        fail(load, "its header is broken");
        return;
    }
    if (!make_room(load, (uint32_t)header[0], (uint32_t)header[1])) {
        return;
    }
    for (size_t i = 0; i < (size_t)load->picture.width * load->picture.height; i++) {
        uint8_t *const pixel = &load->picture.rgba[4 * i];
        int32_t sample = 0;
        for (size_t channel = 0; channel < 3; channel++) {
            sample = channel < channels ? read_sample(load->file, is_text, most) : sample;
            if (sample < 0 || sample > most) {
                fail(load, "a pixel is missing or out of range");
                return;
            }
            pixel[channel] = (uint8_t)((sample * 255 + most / 2) / most);
        }
        pixel[3] = UINT8_MAX;
    }
}

static void read_picture(loader *load) {
    const int first = getc(load->file);
    if (first == 0x89) {
        ungetc(first, load->file);
        read_png(load);
        return;
    }
    const int kind = first == 'P' ? getc(load->file) : EOF;
    if (kind == '2' || kind == '3' || kind == '5' || kind == '6') {
        read_netpbm(load, kind < '5', kind == '3' || kind == '6' ? 3 : 1);
    } else {
        fail(load, "it is not a PNG, PGM or PPM file");
    }
}

const tms_picture *tms_picture_parse(tms_parser *parser) {
    loader load = {.parser = parser, .at = tms_lex_peek(parser)};
    load.picture = (tms_picture){.path = tms_lex_path(parser), .next = parser->pictures};
    for (const tms_picture *known = parser->pictures; known != NULL; known = known->next) {
        if (strcmp(known->path, load.picture.path) == 0) {
            return known;
        }
    }
    if (parser->status != TMS_OK) {
        return NULL;
    }
    load.file = fopen(load.picture.path, "rb");
    if (load.file == NULL) {
        fail(&load, strerror(errno));
        return NULL;
    }
    read_picture(&load);
    fclose(load.file);
    parser->pictures = tms_lex_keep(parser, &load.picture, sizeof load.picture);
    return parser->pictures;
}
