/* Reads a table from memory, with channel n on bit n, and keeps all that came of it. */
#ifndef TMS_TESTS_READ_TABLE_H
#define TMS_TESTS_READ_TABLE_H

#include "protocols/stimulus/formats.h"
#include "tests/support/check.h"

typedef struct {
    bool is_recognised;
    tms_status status;
    tms_error error;
    tms_reader reader; /* its pointers are stale */
    char dialect[96];
    char names[512]; /* parted by commas */
    tms_step steps[2048];
    size_t count;
} reading;

static inline void read_pass(tms_reader *reader, size_t batch, reading *result) {
    tms_tap taps[64];
    const size_t tap_count = reader->channel_count < 64 ? reader->channel_count : 64;
    for (size_t i = 0; i < tap_count; i++) {
        taps[i] = (tms_tap){i, (uint32_t)i, true, 1.5, 3.5};
    }
    result->count = 0;
    result->status = reader->format->start(reader, taps, tap_count, &result->error);
    for (size_t got = 1; result->status == TMS_OK && got > 0; result->count += got) {
        CHECK(result->count + batch <= COUNT(result->steps));
        result->status = reader->format->next(reader, result->steps + result->count, batch, &got,
                                              &result->error);
    }
}

/* Makes two passes in batches of different sizes, which must agree. */
static inline const reading *read_with(const char *text, tms_reader_options options) {
    static reading result;
    static reading again;
    result = (reading){.status = TMS_ERR_INPUT};
    tms_source *const source =
        tms_source_from_memory("t.csv", (const uint8_t *)text, strlen(text), NULL);
    tms_window head;
    CHECK_EQ(tms_source_peek(source, TMS_HEAD_SIZE, &head, NULL), TMS_OK);
    const tms_format *const format = tms_format_of(&head);
    result.is_recognised = format != NULL;
    tms_reader *const reader =
        format != NULL ? format->open(source, &options, &result.error) : NULL;
    if (reader != NULL) {
        read_pass(reader, 1, &again);
        read_pass(reader, 100, &result);
        CHECK_EQ(again.status, result.status);
        CHECK(result.status != TMS_OK ||
              (again.count == result.count &&
               memcmp(again.steps, result.steps, result.count * sizeof(tms_step)) == 0));
        result.reader = *reader;
        snprintf(result.dialect, sizeof result.dialect, "%s", reader->dialect);
        for (size_t i = 0; i < reader->channel_count; i++) {
            const size_t used = strlen(result.names);
            snprintf(result.names + used, sizeof result.names - used, "%s%s", i > 0 ? "," : "",
                     reader->channels[i].name);
        }
        format->close(reader);
    }
    tms_source_close(source);
    return &result;
}

static inline const reading *read_table(const char *text) {
    return read_with(text, (tms_reader_options){0});
}

static inline void check_refused(const char *text, const char *part) {
    const reading *const result = read_table(text);
    CHECK(result->is_recognised);
    CHECK_HAS(result->error.message, part);
    CHECK(result->status != TMS_OK);
}

static inline void check_same_text(const char *actual, const char *expected, const char *input) {
    if (strcmp(actual, expected) != 0) {
        fprintf(stderr, "%.2000s\ngave     \"%s\"\nexpected \"%s\"\n", input, actual, expected);
    }
    CHECK(strcmp(actual, expected) == 0);
}

#endif
