/* Opening an input and telling what it is. */
#include "api/capture/input.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "api/script/statements.h"
#include "protocols/stimulus/binary/saleae.h"
#include "protocols/stimulus/encoding.h"
#include "protocols/stimulus/formats.h"
#include "tmsim/text.h"

struct tms_input {
    tms_input_kind kind;
    tms_source *source;
    const tms_format *format;
    char folder[]; /* "" unless the input is one */
};

static bool is_firmware(const tms_window *head) {
    enum { SHORTEST_HEX_RECORD = 10 };
    const char *const text = (const char *)head->data;
    const char *const record = text + strspn(text, " \t\r\n");
    return strncmp(text, "\177ELF", 4) == 0 ||
           (*record == ':' && strspn(record + 1, "0123456789abcdefABCDEF") >= SHORTEST_HEX_RECORD);
}

/* How many typing errors part a line's first word from a statement. */
static size_t distance_to_statement(const char *line) {
    char word[16];
    snprintf(word, sizeof word, "%.*s", (int)strcspn(line, " \t\r\n;"), line);
    tms_suggestion nearest = {.typed = word};
    tms_statement_suggest(&nearest);
    return nearest.hint[0] != '\0' ? nearest.distance : SIZE_MAX;
}

/* Lenient, so that a script with a typing error gets the script reader's message. */
static bool may_be_script(const char *name, const tms_window *head) {
    if (!tms_is_text(head->data, head->size)) {
        return false;
    }
    const char *const extension = strrchr(name, '.');
    if (extension != NULL && tms_same_name(extension, ".stim")) {
        return true;
    }
    size_t typos_max = 1;
    for (const char *line = (const char *)head->data; *line != '\0';
         line += strcspn(line, "\r\n")) {
        line += strspn(line, " \t\r\n");
        /* Only the first word may be mistyped: in prose, some word is always near a statement. */
        const bool is_comment = *line == '#';
        if (!is_comment && distance_to_statement(line) <= typos_max) {
            return true;
        }
        typos_max = is_comment ? typos_max : 0;
    }
    return false;
}

/* What to do with a driver's source, or NULL. Its `if` and `for` would pass for a script's. */
static const char *advice_on_source(const char *name) {
    static const char sketch[] =
        "an Arduino sketch, which must be built first. 'tmsim-sketch SKETCH -o PROGRAM' makes a "
        "program that takes the options of 'tmsim run'";
    static const char source[] = "C or C++ source, which must be built first, for this computer "
                                 "or as AVR firmware";
    static const tms_entry kinds[] = {{".ino", sketch}, {".pde", sketch}, {".c", source},
                                      {".cpp", source}, {".cc", source},  {".cxx", source},
                                      {".h", source},   {".hpp", source}};
    const char *const extension = strrchr(name, '.');
    for (size_t i = 0; extension != NULL && i < sizeof kinds / sizeof kinds[0]; i++) {
        if (tms_same_name(extension, kinds[i].name)) {
            return kinds[i].text;
        }
    }
    return NULL;
}

static tms_status tell_kind(tms_input *input, tms_error *error) {
    const char *const name = tms_source_name(input->source);
    tms_window head;
    const tms_status status = tms_source_peek(input->source, TMS_HEAD_SIZE, &head, error);
    if (status != TMS_OK) {
        return status;
    }
    if (head.size == 0) {
        return tms_fail(error, TMS_ERR_INPUT, "%s: the input is empty", name);
    }
    input->format = tms_format_of(&head);
    if (is_firmware(&head)) {
        input->kind = TMS_INPUT_FIRMWARE;
    } else if (input->format != NULL) {
        input->kind = TMS_INPUT_CAPTURE;
    } else if (advice_on_source(name) != NULL) {
        return tms_fail(error, TMS_ERR_INPUT, "%s: this is %s. See docs/drivers.md.", name,
                        advice_on_source(name));
    } else if (may_be_script(name, &head)) {
        input->kind = TMS_INPUT_SCRIPT;
    } else {
        return tms_fail(error, TMS_ERR_INPUT,
                        "%s: this is no capture, script or firmware that tmsim knows. It reads "
                        "VCD, CSV, sigrok .sr, DSView .dsl, Saleae Logic 2 binary exports, "
                        "stimulus scripts, ELF and Intel HEX.",
                        name);
    }
    return TMS_OK;
}

tms_input *tms_input_open(const char *path, tms_error *error) {
    const bool is_folder = strcmp(path, "-") != 0 && tms_is_folder(path);
    char export[4096];
    if (is_folder && !tms_saleae_find_export(path, export, sizeof export)) {
        tms_fail(error, TMS_ERR_INPUT,
                 "%s: this is a folder, and no Saleae export: it has no digital_N.bin or "
                 "digital.csv. Name a file.",
                 path);
        return NULL;
    }
    const size_t folder_size = is_folder ? strlen(path) : 0;
    tms_input *const input = calloc(1, sizeof *input + folder_size + 1);
    if (input == NULL) {
        tms_out_of_memory(path, error);
        return NULL;
    }
    snprintf(input->folder, folder_size + 1, "%s", path);
    input->source = tms_source_open(is_folder ? export : path, error);
    if (input->source == NULL || tell_kind(input, error) != TMS_OK) {
        tms_input_close(input);
        return NULL;
    }
    return input;
}

tms_input_kind tms_input_kind_of(const tms_input *input) {
    return input->kind;
}

tms_source *tms_input_source(tms_input *input) {
    return input->source;
}

void tms_input_close(tms_input *input) {
    if (input != NULL) {
        tms_source_close(input->source);
        free(input);
    }
}

tms_status tms_capture_open(tms_capture *capture, tms_input *input,
                            const tms_capture_options *options, tms_error *error) {
    const bool is_folder = input->folder[0] != '\0' && input->format == &tms_saleae_format;
    *capture = (tms_capture){
        .name = is_folder ? input->folder : tms_source_name(input->source),
        .source = input->source,
        .options = options != NULL ? *options : (tms_capture_options){0},
        /* Pulled high, so that an open-drain line is seen to move; TTL thresholds. */
        .tap = {.pulled_high = true, .low_max_v = 0.8, .high_min_v = 2.0},
        .error = error,
    };
    if (input->kind != TMS_INPUT_CAPTURE) {
        return tms_fail(error, TMS_ERR_INPUT, "%s: this is %s, not a capture", capture->name,
                        input->kind == TMS_INPUT_SCRIPT ? "a script" : "firmware");
    }
    const tms_status status = tms_source_rewind(input->source, error);
    if (status != TMS_OK) {
        return status;
    }
    const tms_reader_options own = {capture->options.resolution_ps, capture->options.timescale_ps};
    capture->reader = is_folder ? tms_saleae_open_folder(input->folder, error)
                                : input->format->open(input->source, &own, error);
    return capture->reader != NULL ? TMS_OK : TMS_ERR_INPUT;
}

void tms_capture_close(tms_capture *capture) {
    capture->reader->format->close(capture->reader);
}
