/* Opening an input and telling what it is. */
#include "api/capture/input.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "protocols/stimulus/encoding.h"
#include "protocols/stimulus/formats.h"
#include "tmsim/text.h"

struct tms_input {
    tms_input_kind kind;
    tms_source *source;
    const tms_format *format;
};

static bool is_firmware(const tms_window *head) {
    enum { SHORTEST_HEX_RECORD = 10 };
    const char *const text = (const char *)head->data;
    const char *const record = text + strspn(text, " \t\r\n");
    return strncmp(text, "\177ELF", 4) == 0 ||
           (*record == ':' && strspn(record + 1, "0123456789abcdefABCDEF") >= SHORTEST_HEX_RECORD);
}

/* How many typing errors part a line's first word from a common statement. */
static size_t distance_to_statement(const char *line) {
    static const char *const statements[] = {"chip",    "bus",  "write",  "read",
                                             "wait",    "pin",  "expect", "repeat",
                                             "include", "send", "dmx",    "replay"};
    char word[16];
    snprintf(word, sizeof word, "%.*s", (int)strcspn(line, " \t\r\n"), line);
    tms_suggestion nearest = {.typed = word};
    for (size_t i = 0; i < sizeof statements / sizeof statements[0]; i++) {
        tms_suggest(&nearest, statements[i]);
    }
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
    for (const char *line = (const char *)head->data; *line != '\0';
         line += strcspn(line, "\r\n")) {
        line += strspn(line, " \t\r\n");
        if (distance_to_statement(line) <= 1) {
            return true;
        }
    }
    return false;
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
    tms_input *const input = calloc(1, sizeof *input);
    if (input == NULL) {
        tms_out_of_memory(path, error);
        return NULL;
    }
    input->source = tms_source_open(path, error);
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
