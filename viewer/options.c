#include "viewer/options.h"

#include <stdlib.h>
#include <string.h>

typedef enum {
    OPTION_O,
    OPTION_OUTPUT,
    OPTION_SHEET,
    OPTION_WINDOW,
    OPTION_DURATION,
    OPTION_FPS,
    OPTION_AT, /* from here on, for the window too */
    OPTION_VIEW,
    OPTION_EXPOSURE,
    OPTION_READOUT,
    OPTION_GAIN,
    OPTION_SELECT,
    OPTION_SPAN,
    OPTION_SPEED,
    OPTION_SIZE,
    OPTION_SCALE,
    OPTION_MCU,
    OPTION_CLOCK,
    OPTION_COUNT,
} option_id;

static const tms_option table[OPTION_COUNT + 1] = {
    {"-o", "FILE", "A .png, an animated .gif, or - for a PNG on standard output."},
    {"--output", "FILE", "The same."},
    {"--sheet", NULL, "A contact sheet of every slot in one scan frame."},
    {"--window", NULL, "The whole window, not only the LEDs."},
    {"--duration", "TIME", "How much simulated time a GIF covers (default: to the end)."},
    {"--fps", "N", "A GIF's frames in one second, from 1 to 50 (default 25)."},
    {"--at", "TIME", "The moment to show, or where an animation starts."},
    {"--view", "VIEW", "One of eye (default), slot and camera."},
    {"--exposure", "TIME", "The camera's exposure, such as 1ms (default) or 1/500."},
    {"--readout", "TIME", "The camera's rolling shutter, top to bottom (default 8ms; 0 for none)."},
    {"--gain", "FACTOR", "Multiplies the light, to make dim LEDs brighter."},
    {"--select", "CHIP", "The chip to inspect and to step by (default: the first)."},
    {"--span", "TIME", "The width of the waveforms."},
    {"--speed", "FACTOR", "Simulated seconds in one second, such as 2 or 1/100."},
    {"--size", "WxH", "In points, such as 1280x800."},
    {"--scale", "FACTOR", "Pixels in a point, from 1 to 4."},
    {"--mcu", "NAME", "For AVR firmware, such as atmega328p."},
    {"--clock", "RATE", "For AVR firmware, such as 16MHz."},
    {NULL, NULL, NULL},
};

static size_t first_option(const options *self) {
    return self->is_render ? OPTION_O : OPTION_AT;
}

static const tms_help view_help = {
    .usage = "view INPUT [OPTIONS]",
    .description = "Shows the LEDs, waveforms, registers and findings in a window. INPUT is "
                   "anything that 'tmsim run' takes, and saving it reloads it. Press H in the "
                   "window for the keys.",
    .examples = "tmsim view blink.stim\n"
                "tmsim view capture.sr --chip tm512bce:count=170\n"
                "tmsim view blink.stim --view slot --at 3ms\n"
                "tmsim view fw.elf --mcu atmega328p --clock 16MHz --chip tm3130 --until 2s",
};

static const tms_help render_help = {
    .usage = "render INPUT [OPTIONS] -o OUT.png|OUT.gif",
    .description = "Draws the LEDs as the run ends, or as an animation, without a display. INPUT "
                   "is anything that 'tmsim run' takes.",
    .examples = "tmsim render blink.stim -o end.png\n"
                "tmsim render capture.sr --chip tm512bce:count=170 -o show.gif\n"
                "tmsim render blink.stim --sheet --at 3ms -o slots.png\n"
                "tmsim render blink.stim --view camera --exposure 1/2000 -o bands.png",
};

void options_print_help(const options *self) {
    tms_help help = self->is_render ? render_help : view_help;
    help.options[0] = table + first_option(self);
    help.options[1] = tms_session_options();
    tms_help_print(&help, stdout);
}

/* "0.25" or "1/4". */
static tms_status read_factor(const char *text, double low, double high, double *value,
                              tms_error *error) {
    double divisor = 1;
    const char *end = tms_parse_number(text, value);
    if (end != NULL && *end == '/') {
        end = tms_parse_number(end + 1, &divisor);
    }
    if (end == NULL || *end != '\0' || divisor <= 0 ||
        !(*value / divisor >= low && *value / divisor <= high)) {
        return tms_fail(error, TMS_ERR_ARGUMENT, "'%s' is not a number from %g to %g", text, low,
                        high);
    }
    *value /= divisor;
    return TMS_OK;
}

static tms_status read_time(const char *text, tms_ps low_ps, tms_ps high_ps, tms_ps *time_ps,
                            tms_error *error) {
    double seconds = 0;
    if (strchr(text, '/') != NULL && read_factor(text, 0, 1, &seconds, NULL) == TMS_OK) {
        *time_ps = (tms_ps)(seconds * 1e12 + 0.5);
    } else if (tms_parse_time(text, time_ps, error) != TMS_OK) {
        return TMS_ERR_ARGUMENT;
    }
    if (*time_ps < low_ps || *time_ps > high_ps) {
        return tms_fail(error, TMS_ERR_ARGUMENT, "'%s' is not a time from %s to %s", text,
                        tms_time_text(low_ps).text, tms_time_text(high_ps).text);
    }
    return TMS_OK;
}

static tms_status read_view(const char *text, view_kind *view, tms_error *error) {
    tms_suggestion suggestion = {.typed = text};
    for (size_t kind = 0; kind < VIEW_COUNT; kind++) {
        if (tms_same_name(text, view_name((view_kind)kind))) {
            *view = (view_kind)kind;
            return TMS_OK;
        }
        tms_suggest(&suggestion, view_name((view_kind)kind));
    }
    return tms_fail(error, TMS_ERR_ARGUMENT, "'%s' is not eye, slot or camera.%s", text,
                    suggestion.hint);
}

static tms_status read_size(const char *text, options *self, tms_error *error) {
    char *end = NULL;
    const long width = strtol(text, &end, 10);
    const long height = *end == 'x' || *end == 'X' ? strtol(end + 1, &end, 10) : 0;
    if (*end != '\0' || width < 16 || height < 16 || width > PICTURE_SIDE_MAX ||
        height > PICTURE_SIDE_MAX) {
        return tms_fail(error, TMS_ERR_ARGUMENT,
                        "'%s' is not a size such as 1280x800, with sides from 16 to %d", text,
                        PICTURE_SIDE_MAX);
    }
    self->width = (int32_t)width;
    self->height = (int32_t)height;
    return TMS_OK;
}

static tms_status read_scale(const char *text, float *scale, tms_error *error) {
    double value = 0;
    const tms_status status = read_factor(text, 1, 4, &value, error);
    *scale = status == TMS_OK ? (float)value : 0;
    return status;
}

static tms_status apply(options *self, option_id id, const char *value, tms_error *error) {
    switch (id) {
    case OPTION_AT:
        return read_time(value, 0, CURSOR_MAX_PS, &self->at_ps, error);
    case OPTION_VIEW:
        return read_view(value, &self->camera.view, error);
    case OPTION_EXPOSURE:
        return read_time(value, TMS_US(1), TMS_S(1), &self->camera.exposure_ps, error);
    case OPTION_READOUT:
        return read_time(value, 0, TMS_S(1), &self->camera.readout_ps, error);
    case OPTION_GAIN:
        return read_factor(value, 0.01, 10000, &self->camera.gain, error);
    case OPTION_SPAN:
        return read_time(value, TMS_NS(500), TMS_S(1), &self->span_ps, error);
    case OPTION_SPEED:
        return read_factor(value, 1e-6, 1e6, &self->speed, error);
    case OPTION_SIZE:
        return read_size(value, self, error);
    case OPTION_SCALE:
        return read_scale(value, &self->scale, error);
    case OPTION_DURATION:
        return read_time(value, TMS_NS(1), CURSOR_MAX_PS, &self->duration_ps, error);
    case OPTION_FPS:
        return read_factor(value, 1, 50, &self->frames_per_s, error);
    case OPTION_SELECT:
        self->selected = value;
        break;
    case OPTION_MCU:
        self->request.mcu = value;
        break;
    case OPTION_CLOCK:
        self->request.clock = value;
        break;
    case OPTION_O:
    case OPTION_OUTPUT:
        self->output = value;
        break;
    default:
        self->is_sheet = self->is_sheet || id == OPTION_SHEET;
        self->is_window = self->is_window || id == OPTION_WINDOW;
    }
    return TMS_OK;
}

static bool is_own(const char *argument) {
    size_t id = 0;
    while (id < OPTION_COUNT && !option_is(argument, table[id].name)) {
        id++;
    }
    return id < OPTION_COUNT;
}

static tms_status take_own(options *self, int argc, char *const *argv, int *index,
                           tms_error *error) {
    tms_option_match match;
    tms_status status = tms_option_take(table, NULL, argc, argv, index, &match, error);
    if (status != TMS_OK) {
        return status;
    }
    const char *const name = table[match.row].name;
    if (match.row < first_option(self)) {
        return tms_fail(error, TMS_ERR_ARGUMENT, "%s is an option of 'tmsim render'", name);
    }
    status = apply(self, (option_id)match.row, match.value, error);
    return status == TMS_OK ? status : tms_fail(error, status, "%s: %s", name, error->message);
}

/* A trial session checks the option and shows how many arguments it has. They are kept, because
 * every reload starts a new session. */
static tms_status take_shared(options *self, tms_session *trial, int argc, char *const *argv,
                              int *index, tms_error *error) {
    const char *own[OPTION_COUNT + 2] = {[OPTION_COUNT] = "--help"};
    for (size_t id = 0; id < OPTION_COUNT; id++) {
        own[id] = table[id].name;
    }
    const int first = *index;
    const tms_status status =
        tms_session_option(trial, argc, argv, index, own + first_option(self));
    if (status != TMS_OK) {
        return tms_fail(error, status, "%s", tms_session_error(trial));
    }
    self->request.options[self->request.option_count++] =
        (run_option){argv + first, *index - first};
    return TMS_OK;
}

static tms_status take_input(options *self, const char *path, tms_error *error) {
    if (self->request.path != NULL) {
        return tms_fail(error, TMS_ERR_ARGUMENT, "give one input, not both '%s' and '%s'",
                        self->request.path, path);
    }
    self->request.path = path;
    return TMS_OK;
}

bool options_read(options *self, int argc, char *const *argv, tms_error *error) {
    *self = (options){.is_render = strcmp(argv[0], "render") == 0,
                      .request.options = calloc((size_t)argc, sizeof(run_option)),
                      .camera = {.exposure_ps = TMS_MS(1), .readout_ps = TMS_MS(8), .gain = 1},
                      .at_ps = TMS_NEVER};
    tms_session *const trial = tms_session_new(stdout);
    if (trial == NULL || self->request.options == NULL) {
        tms_session_free(trial);
        return out_of_memory(error);
    }
    tms_status status = TMS_OK;
    bool are_options_over = false;
    for (int index = 1; index < argc && status == TMS_OK && !self->wants_help;) {
        const char *const argument = argv[index];
        if (are_options_over || argument[0] != '-' || argument[1] == '\0') {
            status = take_input(self, argv[index++], error);
        } else if (strcmp(argument, "--") == 0) {
            are_options_over = true;
            index++;
        } else if (strcmp(argument, "-h") == 0 || strcmp(argument, "--help") == 0) {
            self->wants_help = true;
        } else if (is_own(argument)) {
            status = take_own(self, argc, argv, &index, error);
        } else {
            status = take_shared(self, trial, argc, argv, &index, error);
        }
    }
    tms_session_free(trial);
    if (status == TMS_OK && !self->wants_help && self->request.path == NULL) {
        status = tms_fail(error, TMS_ERR_ARGUMENT,
                          "give a script, a capture or firmware. See 'tmsim %s --help'.", argv[0]);
    }
    return status == TMS_OK;
}

void options_free(options *self) {
    free(self->request.options);
}
