/* The targets for capture files: first the reader's own contract, then a replay on a board. */
#include "protocols/stimulus/formats.h"
#include "tests/fuzz/fuzz.h"

enum { BATCH_MAX = 512, MEMBERS_MAX = 16 };

/* Returns a hash of the steps, or 0 if the pass failed. */
static uint64_t check_pass(tms_reader *reader, size_t batch) {
    tms_tap taps[TMS_TAPS_MAX];
    const size_t tap_count =
        reader->channel_count < TMS_TAPS_MAX ? reader->channel_count + 1 : TMS_TAPS_MAX;
    for (size_t i = 0; i < tap_count; i++) {
        taps[i] = (tms_tap){i % reader->channel_count, (uint32_t)i, i % 2 != 0, 1.5, 3.5};
    }
    tms_error error = {{0}};
    tms_step steps[BATCH_MAX];
    tms_step last = {TMS_NEVER, 0};
    uint64_t hash = 1;
    size_t count = 1;
    tms_status status = reader->format->start(reader, taps, tap_count, &error);
    while (status == TMS_OK && count > 0) {
        status = reader->format->next(reader, steps, batch, &count, &error);
        for (size_t i = 0; status == TMS_OK && i < count; last = steps[i++]) {
            CHECK(i < batch && steps[i].time_ps <= TMS_TIME_MAX);
            CHECK(last.time_ps == TMS_NEVER
                      ? steps[i].time_ps == 0
                      : steps[i].time_ps > last.time_ps && steps[i].levels != last.levels);
            hash = fuzz_mix(fuzz_mix(hash, steps[i].time_ps), steps[i].levels);
        }
    }
    if (status != TMS_OK) {
        fuzz_check_message(error.message);
        return 0;
    }
    CHECK(last.time_ps != TMS_NEVER && reader->end_ps >= last.time_ps);
    return fuzz_mix(hash, reader->end_ps) | 1;
}

/* Returns whether the whole capture could be read. */
static bool check_reader(const uint8_t *data, size_t size, const tms_reader_options *options) {
    tms_error error = {{0}};
    tms_window head;
    tms_source *const source = tms_source_from_memory("input", data, size, &error);
    const bool has_head =
        source != NULL && tms_source_peek(source, TMS_HEAD_SIZE, &head, &error) == TMS_OK;
    const tms_format *const format = has_head ? tms_format_of(&head) : NULL;
    tms_reader *const reader = format != NULL ? format->open(source, options, &error) : NULL;
    uint64_t hash = 0;
    if (reader != NULL) {
        CHECK(reader->channel_count > 0);
        hash = check_pass(reader, BATCH_MAX);
        CHECK_EQ(check_pass(reader, 3), hash);
        format->close(reader);
    } else if (!has_head || format != NULL) {
        fuzz_check_message(error.message);
    }
    tms_source_close(source);
    return hash != 0;
}

static void replay(const char *chip, const tms_capture_options *options) {
    tms_input *const input = tms_input_open("input", NULL);
    tms_board *const board = tms_board_open(chip, NULL);
    CHECK(board != NULL);
    if (input != NULL && tms_input_kind_of(input) == TMS_INPUT_CAPTURE &&
        tms_capture_play(board, input, options) != TMS_OK) {
        fuzz_check_message(tms_board_error(board));
    }
    fuzz_check_results(board);
    tms_board_free(board);
    tms_input_close(input);
}

/* The options follow from the size, so that an input stays an ordinary file. */
void fuzz_capture(const uint8_t *data, size_t size) {
    static const char *const chips[] = {"tm2665", "tm3130:count=2", "tm512bce", "tm2612",
                                        "tm19312"};
    const tms_capture_options options = {.resolution_ps = size % 7 == 0 ? 41667 : 0,
                                         .timescale_ps = size % 11 == 0 ? TMS_US(1) : 0,
                                         .glitch_ps = size % 13 == 0 ? TMS_NS(300) : 0};
    if (check_reader(data, size,
                     &(tms_reader_options){options.resolution_ps, options.timescale_ps})) {
        fuzz_write_file("input", data, size);
        replay(chips[size % COUNT(chips)], &options);
    }
}

typedef struct {
    uint8_t *bytes;
    size_t size;
} buffer;

static void put_bytes(buffer *out, const uint8_t *bytes, size_t size) {
    memcpy(out->bytes + out->size, bytes, size);
    out->size += size;
}

static void put(buffer *out, uint64_t value, size_t size) {
    for (size_t i = 0; i < size; i++, value >>= 8) {
        out->bytes[out->size++] = (uint8_t)value;
    }
}

static uint32_t crc_of(const uint8_t *bytes, size_t size) {
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < size; i++) {
        crc ^= bytes[i];
        for (size_t bit = 0; bit < 8; bit++) {
            crc = crc >> 1 ^ (0xEDB88320 & (0 - (crc & 1)));
        }
    }
    return ~crc;
}

/* Adds "NAME\nCONTENT" to a zip, stored, and to its directory. */
static void put_member(buffer *zip, buffer *directory, const uint8_t *member, size_t size) {
    const uint8_t *const newline = memchr(member, '\n', size);
    const size_t name_size = newline != NULL ? (size_t)(newline - member) : size;
    const size_t content_size = newline != NULL ? size - name_size - 1 : 0;
    const uint8_t *const content = member + size - content_size;
    const size_t offset = zip->size;
    put(zip, 0x04034B50, 4);
    put(zip, 10, 10); /* the version, then no flags, compression or date */
    put(zip, crc_of(content, content_size), 4);
    put(zip, content_size, 4);
    put(zip, content_size, 4);
    put(zip, name_size, 4);
    put(directory, 0x02014B50, 6);
    put_bytes(directory, zip->bytes + offset + 4, zip->size - offset - 4);
    put(directory, 0, 10);
    put(directory, offset, 4);
    put_bytes(directory, member, name_size);
    put_bytes(zip, member, name_size);
    put_bytes(zip, content, content_size);
}

/* Checksums would stop nearly every mutation of a zip before its metadata. So unless the input is
 * a zip already, it is a list of members parted by form feeds, and is zipped here. */
void fuzz_archive(const uint8_t *data, size_t size) {
    if (size >= 2 && memcmp(data, "PK", 2) == 0) {
        fuzz_capture(data, size);
        return;
    }
    const size_t capacity = size * 2 + MEMBERS_MAX * 100;
    buffer zip = {malloc(capacity), 0};
    buffer directory = {malloc(capacity), 0};
    CHECK(zip.bytes != NULL && directory.bytes != NULL);
    size_t count = 0;
    for (size_t at = 0; at < size && count < MEMBERS_MAX; count++) {
        const uint8_t *const end = memchr(data + at, '\f', size - at);
        const size_t member_size = end != NULL ? (size_t)(end - data) - at : size - at;
        put_member(&zip, &directory, data + at, member_size);
        at += member_size + 1;
    }
    const size_t directory_offset = zip.size;
    put_bytes(&zip, directory.bytes, directory.size);
    put(&zip, 0x06054B50, 8);
    put(&zip, count, 2);
    put(&zip, count, 2);
    put(&zip, directory.size, 4);
    put(&zip, directory_offset, 6);
    fuzz_capture(zip.bytes, zip.size);
    free(directory.bytes);
    free(zip.bytes);
}
