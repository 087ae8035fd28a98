#include "viewer/font.h"

#include <SDL_ttf.h>
#include <fontconfig/fontconfig.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { CACHE_SLOTS = 509, ELLIPSIS = 0x2026 };

typedef struct {
    uint32_t code; /* 0 in an empty slot */
    int32_t left;
    int32_t advance;
    stencil shape;
} glyph;

struct font_set {
    float scale;
    TTF_Font *faces[FACE_COUNT];
    glyph cache[FACE_COUNT][CACHE_SLOTS];
};

static const struct {
    const char *pattern;
    float size;
} designs[FACE_COUNT] = {
    [FACE_BODY] = {"DejaVu Sans,sans-serif", 12},
    [FACE_SMALL] = {"DejaVu Sans,sans-serif", 11},
    [FACE_BOLD] = {"DejaVu Sans,sans-serif:bold", 11},
    [FACE_TITLE] = {"DejaVu Sans,sans-serif:bold", 15},
    [FACE_MONO] = {"DejaVu Sans Mono,monospace", 11},
    [FACE_TINY] = {"DejaVu Sans Mono,monospace", 10},
    [FACE_CLOCK] = {"DejaVu Sans Mono,monospace", 15},
};

static TTF_Font *open_face(FcConfig *config, face style, float scale) {
    FcPattern *const wanted = FcNameParse((const FcChar8 *)designs[style].pattern);
    if (wanted == NULL) {
        return NULL;
    }
    FcConfigSubstitute(config, wanted, FcMatchPattern);
    FcDefaultSubstitute(wanted);
    FcResult result = FcResultNoMatch;
    FcPattern *const match = FcFontMatch(config, wanted, &result);
    FcPatternDestroy(wanted);
    if (match == NULL) {
        return NULL;
    }
    FcChar8 *path = NULL;
    TTF_Font *font = NULL;
    if (FcPatternGetString(match, FC_FILE, 0, &path) == FcResultMatch) {
        font = TTF_OpenFont((const char *)path, (int)lroundf(designs[style].size * scale));
    }
    FcPatternDestroy(match);
    return font;
}

font_set *fonts_open(float scale, tms_error *error) {
    font_set *const fonts = calloc(1, sizeof *fonts);
    if (fonts == NULL || TTF_Init() != 0) {
        free(fonts);
        tms_fail(error, TMS_ERR_MEMORY, "cannot start SDL2_ttf: %s", TTF_GetError());
        return NULL;
    }
    fonts->scale = scale;
    FcConfig *const config = FcInitLoadConfigAndFonts();
    bool is_complete = config != NULL;
    for (size_t style = 0; style < FACE_COUNT && is_complete; style++) {
        fonts->faces[style] = open_face(config, (face)style, scale);
        is_complete = fonts->faces[style] != NULL;
    }
    if (config != NULL) {
        FcConfigDestroy(config);
    }
    if (!is_complete) {
        fonts_close(fonts);
        tms_fail(error, TMS_ERR_IO,
                 "no font was found. Install one, such as DejaVu (Debian: fonts-dejavu-core).");
        return NULL;
    }
    return fonts;
}

void fonts_close(font_set *fonts) {
    if (fonts == NULL) {
        return;
    }
    for (size_t style = 0; style < FACE_COUNT; style++) {
        for (size_t slot = 0; slot < CACHE_SLOTS; slot++) {
            free(fonts->cache[style][slot].shape.weights);
        }
        TTF_CloseFont(fonts->faces[style]);
    }
    free(fonts);
    TTF_Quit();
}

/* An empty stencil if the glyph cannot be made. */
static stencil render_glyph(TTF_Font *font, uint32_t code) {
    /* In a shaded glyph, the palette index is the coverage. */
    SDL_Surface *const image = TTF_RenderGlyph32_Shaded(font, code, (SDL_Color){255, 255, 255, 255},
                                                        (SDL_Color){0, 0, 0, 255});
    if (image == NULL) {
        return (stencil){0};
    }
    const size_t width = (size_t)image->w;
    stencil shape = {malloc(width * (size_t)image->h), image->w, 0};
    for (; shape.weights != NULL && shape.height < image->h; shape.height++) {
        memcpy(shape.weights + (size_t)shape.height * width,
               (const uint8_t *)image->pixels + (size_t)shape.height * (size_t)image->pitch, width);
    }
    SDL_FreeSurface(image);
    return shape;
}

static const glyph *glyph_of(pen with, uint32_t code) {
    glyph *const slot = &with.fonts->cache[with.style][code % CACHE_SLOTS];
    if (slot->code != code) {
        TTF_Font *const font = with.fonts->faces[with.style];
        int left = 0;
        int advance = 0;
        TTF_GlyphMetrics32(font, code, &left, NULL, NULL, NULL, &advance);
        free(slot->shape.weights);
        *slot = (glyph){code, left < 0 ? left : 0, advance, render_glyph(font, code)};
    }
    return slot;
}

/* Reads one character and moves past it. What cannot be shown becomes '?'. */
static uint32_t next_code(const char **text) {
    FcChar32 code = 0;
    const int length = FcUtf8ToUcs4((const FcChar8 *)*text, &code, (int)strnlen(*text, 4));
    *text += length > 0 ? length : 1;
    return length > 0 && code >= ' ' ? code : '?';
}

/* The end of as much of the line as fits in `room` pixels, and its width. */
static const char *fit(pen with, const char *text, int32_t room, int32_t *width) {
    *width = 0;
    while (*text != '\0' && *text != '\n') {
        const char *next = text;
        const int32_t advance = glyph_of(with, next_code(&next))->advance;
        if (*width + advance > room) {
            break;
        }
        *width += advance;
        text = next;
    }
    return text;
}

static int32_t put_glyph(pen with, uint32_t code, int32_t x, box line) {
    const glyph *const letter = glyph_of(with, code);
    const int32_t y = canvas_pixels(with.target, line.y + line.height / 2) -
                      (TTF_FontHeight(with.fonts->faces[with.style]) + 1) / 2;
    canvas_paint(with.target, &letter->shape, x + letter->left, y, with.ink);
    return x + letter->advance;
}

static int32_t put_text(pen with, const char *text, const char *end, int32_t x, box line) {
    while (text < end) {
        x = put_glyph(with, next_code(&text), x, line);
    }
    return x;
}

float text_width(pen with, const char *text) {
    int32_t width = 0;
    fit(with, text, INT32_MAX / 2, &width);
    return (float)width / with.fonts->scale;
}

float text_draw(pen with, box area, const char *text) {
    const int32_t room = canvas_pixels(with.target, area.width);
    int32_t width = 0;
    const char *end = fit(with, text, room, &width);
    const bool is_cut = *end != '\0';
    if (is_cut) {
        const int32_t mark = glyph_of(with, ELLIPSIS)->advance;
        if (mark > room) {
            return 0;
        }
        end = fit(with, text, room - mark, &width);
        width += mark;
    }
    const int32_t indent = with.align == ALIGN_LEFT    ? 0
                           : with.align == ALIGN_RIGHT ? room - width
                                                       : (room - width) / 2;
    const int32_t x = put_text(with, text, end, canvas_pixels(with.target, area.x) + indent, area);
    if (is_cut) {
        put_glyph(with, ELLIPSIS, x, area);
    }
    return (float)width / with.fonts->scale;
}

float text_print(pen with, box area, const char *format, ...) {
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return text_draw(with, area, text);
}

/* Where the line that starts at `text` should break: at a space if there is one. */
static const char *line_end(pen with, const char *text, float room) {
    int32_t width = 0;
    const char *end = fit(with, text, (int32_t)(room * with.fonts->scale), &width);
    if (*end == '\0' || *end == '\n') {
        return end;
    }
    for (const char *space = end; space > text; space--) {
        if (*space == ' ') {
            return space;
        }
    }
    if (end == text) {
        next_code(&end);
    }
    return end;
}

float text_wrap(pen with, box area, const char *text) {
    box line = {area.x, area.y, area.width, roundf(designs[with.style].size * 1.42F)};
    while (*text != '\0') {
        const char *const end = line_end(with, text, area.width);
        if (with.target != NULL) {
            put_text(with, text, end, canvas_pixels(with.target, area.x), line);
        }
        text = end + (*end == ' ' || *end == '\n' ? 1 : 0);
        line.y += line.height;
    }
    return line.y - area.y;
}
