/* tmsim info */
#include <inttypes.h>
#include <string.h>

#include "cli/cli.h"

enum { JSON, TIMESCALE, RESOLUTION, GLITCH };
enum { LABEL_COLUMNS = 16, NAME_COLUMNS_MAX = 80 };

static const tms_option options[] = {
    [JSON] = {"--json", NULL, "Print the same as JSON."},
    [TIMESCALE] = {"--timescale", "TIME", "The length of the capture's time unit."},
    [RESOLUTION] = {"--resolution", "TIME", "Its sample period, where the file gives none."},
    [GLITCH] = {"--glitch", "TIME", "Remove shorter pulses before counting edges."},
    {0},
};

typedef struct {
    const char *path;
    bool as_json;
    tms_capture_options capture;
} request;

static tms_status take_option(request *asked, int argc, char **argv, int *index, tms_error *error) {
    tms_option_match match;
    const tms_status status = tms_option_take(options, (const char *[]){"--help", NULL}, argc, argv,
                                              index, &match, error);
    if (status != TMS_OK) {
        return status;
    }
    if (match.row == JSON) {
        asked->as_json = true;
        return TMS_OK;
    }
    tms_ps *const times_ps[] = {
        [TIMESCALE] = &asked->capture.timescale_ps,
        [RESOLUTION] = &asked->capture.resolution_ps,
        [GLITCH] = &asked->capture.glitch_ps,
    };
    if (tms_parse_time(match.value, times_ps[match.row], error) != TMS_OK) {
        return tms_fail(error, TMS_ERR_ARGUMENT, "%s: %s", options[match.row].name, error->message);
    }
    return TMS_OK;
}

static tms_status read_request(request *asked, int argc, char **argv, tms_error *error) {
    tms_status status = TMS_OK;
    for (int i = 1; status == TMS_OK && i < argc;) {
        if (cli_is_option(argv[i])) {
            status = take_option(asked, argc, argv, &i, error);
        } else if (asked->path == NULL) {
            asked->path = argv[i++];
        } else {
            status =
                tms_fail(error, TMS_ERR_ARGUMENT, "info takes one capture, but got '%s' and '%s'",
                         asked->path, argv[i]);
        }
    }
    if (status == TMS_OK && asked->path == NULL) {
        return tms_fail(error, TMS_ERR_ARGUMENT, "info needs a capture, or - for standard input");
    }
    return status;
}

static void print_channels(const tms_terminal *terminal, const tms_capture_info *info) {
    size_t width = strlen("Channel");
    for (size_t i = 0; i < info->channel_count; i++) {
        const size_t size = strlen(info->channels[i].name);
        width = size > width && size <= NAME_COLUMNS_MAX ? size : width;
    }
    tms_terminal_print(terminal, TMS_STYLE_BOLD, "\n%-*s %10s  Looks like\n", (int)width, "Channel",
                       "Edges");
    for (size_t i = 0; i < info->channel_count; i++) {
        const tms_channel_info *const channel = &info->channels[i];
        const tms_style style = channel->edges > 0 ? TMS_STYLE_PLAIN : TMS_STYLE_FAINT;
        const size_t used = tms_terminal_print(terminal, style, "%s", channel->name);
        tms_terminal_print(terminal, style, "%*s %10" PRIu64 "%s%s%s\n",
                           used < width ? (int)(width - used) : 0, "", channel->edges,
                           channel->traffic[0] != '\0' ? "  " : "", channel->traffic,
                           channel->is_analogue ? "  (analogue)" : "");
    }
}

static void print_info(const tms_capture_info *info) {
    const tms_terminal terminal = tms_terminal_of(stdout);
    char rate[80] = "not stated";
    if (info->sample_rate_hz > 0) {
        snprintf(rate, sizeof rate, "%s%s", tms_rate_text(info->sample_rate_hz).text,
                 info->is_rate_inferred ? " (inferred from the edges)" : "");
    }
    tms_terminal_entry(&terminal, TMS_STYLE_BOLD, "Format", LABEL_COLUMNS, info->format);
    tms_terminal_entry(&terminal, TMS_STYLE_BOLD, "Length", LABEL_COLUMNS,
                       info->length_ps != TMS_NEVER ? tms_time_text(info->length_ps).text
                                                    : "unknown");
    tms_terminal_entry(&terminal, TMS_STYLE_BOLD, "Sample rate", LABEL_COLUMNS, rate);
    if (info->warning[0] != '\0') {
        tms_terminal_entry(&terminal, TMS_STYLE_WARNING, "Warning", LABEL_COLUMNS, info->warning);
    }
    print_channels(&terminal, info);
}

int cli_info(int argc, char **argv) {
    static const tms_help help = {
        .usage = "info CAPTURE [OPTIONS]",
        .description =
            "Lists a capture's format, length and sample rate, and each channel with its "
            "number of edges and the bus that it seems to carry.",
        .options = {options},
        .examples = "tmsim info capture.sr\ntmsim info dump.vcd --timescale 10ns --json",
    };
    if (cli_answer_help(&help, argc, argv)) {
        return CLI_PASSED;
    }
    request asked = {0};
    tms_error error;
    if (read_request(&asked, argc, argv, &error) != TMS_OK) {
        return cli_fail("%s", error.message);
    }
    tms_input *const input = tms_input_open(asked.path, &error);
    tms_capture_info *const info =
        input != NULL ? tms_capture_describe(input, &asked.capture, &error) : NULL;
    tms_input_close(input);
    if (info == NULL) {
        return cli_fail("%s", error.message);
    }
    tms_status status = TMS_OK;
    if (asked.as_json) {
        status = tms_capture_info_write_json(info, stdout, &error);
    } else {
        print_info(info);
    }
    tms_capture_info_free(info);
    return status == TMS_OK ? CLI_PASSED : cli_fail("%s", error.message);
}
