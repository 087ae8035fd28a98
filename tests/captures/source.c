/* Text as editors on any system save it. */
#include "protocols/stimulus/source.h"
#include "tests/support/check.h"

#define CHECK_READS_AS(bytes, text) check_text((bytes), sizeof(bytes) - 1, (text))

static tms_status read_text(const void *bytes, size_t size, size_t size_max, char **text,
                            tms_error *error) {
    tms_source *const source = tms_source_from_memory("a.stim", bytes, size, error);
    CHECK(source != NULL);
    const tms_status status = tms_source_read_text(source, size_max, text, error);
    tms_source_close(source);
    return status;
}

static void check_text(const void *bytes, size_t size, const char *expected) {
    char *text = NULL;
    CHECK_EQ(read_text(bytes, size, 1 << 22, &text, NULL), TMS_OK);
    CHECK_HAS(text, expected);
    CHECK_EQ(strlen(text), strlen(expected));
    free(text);
}

static void marks_and_line_ends_are_taken_off(void) {
    CHECK_READS_AS("\xEF\xBB\xBFone\r\ntwo\rthree\n\x1A", "one\ntwo\nthree\n");
    CHECK_READS_AS("", "");
}

static void utf16_is_read_with_or_without_a_mark(void) {
    CHECK_READS_AS("\xFF\xFE"
                   "1\0\xB5\0s\0\r\0\n\0",
                   "1\xC2\xB5s\n");
    CHECK_READS_AS("\xFE\xFF\0"
                   "1\x03\xBC\0s",
                   "1\xCE\xBCs");
    CHECK_READS_AS("w\0a\0i\0t\0", "wait");
    CHECK_READS_AS("\0w\0a\0i\0t", "wait");
}

static void a_surrogate_pair_survives_any_split(void) {
    enum { PAIRS = 40000 };
    static uint8_t bytes[2 + 4 * PAIRS] = {0xFF, 0xFE};
    static char expected[4 * PAIRS + 1];
    for (size_t i = 0; i < PAIRS; i++) {
        memcpy(bytes + 2 + 4 * i, (uint8_t[]){0x3D, 0xD8, 0xA1, 0xDC}, 4); /* U+1F4A1 */
        memcpy(expected + 4 * i, "\xF0\x9F\x92\xA1", 5);
    }
    check_text(bytes, sizeof bytes, expected);
}

static void the_micro_sign_is_read_in_legacy_code_pages(void) {
    CHECK_READS_AS("5\xB5s 5\xE6s 5 \xA6\xCCs 5\x83\xCAs",
                   "5\xC2\xB5s 5\xC2\xB5s 5 \xC2\xB5s 5\xC2\xB5s");
    CHECK_READS_AS("# v\xE6r \x80", "# v\xC3\xA6r \xE2\x82\xAC");
}

static void binary_and_oversized_files_are_refused(void) {
    char *text = NULL;
    tms_error error;
    CHECK_EQ(read_text("chip tm2665\0\1", 13, 100, &text, &error), TMS_ERR_INPUT);
    CHECK_HAS(error.message, "a.stim: this is not a text file");
    CHECK_EQ(read_text("chip tm2665", 11, 10, &text, &error), TMS_ERR_LIMIT);
    CHECK(text == NULL);
}

int main(void) {
    RUN(marks_and_line_ends_are_taken_off);
    RUN(utf16_is_read_with_or_without_a_mark);
    RUN(a_surrogate_pair_survives_any_split);
    RUN(the_micro_sign_is_read_in_legacy_code_pages);
    RUN(binary_and_oversized_files_are_refused);
    return 0;
}
