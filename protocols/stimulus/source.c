#include "protocols/stimulus/source.h"

#include <stdlib.h>
#include <string.h>

#include "protocols/stimulus/encoding.h"
#include "protocols/stimulus/gzip.h"
#include "tmsim/text.h"

enum {
    READ_SIZE = 1 << 16, /* small enough to be parsed while still in the cache */
    PADDING_SIZE = 16,
    BUFFER_SIZE = TMS_WINDOW_MAX + 4 * READ_SIZE,
};

struct tms_source {
    tms_store *store;
    tms_gzip *gzip;      /* NULL for a file that is not gzipped */
    tms_store *unzipped; /* made only when asked for */
    uint64_t offset;     /* in `store`, without gzip */
    tms_encoding encoding;
    uint32_t pending_surrogate;
    bool has_begun;
    bool has_ended;
    size_t begin; /* the unread part of `buffer` */
    size_t end;
    uint8_t buffer[BUFFER_SIZE];
    uint8_t raw[READ_SIZE];
    char name[];
};

static tms_source *new_source(const char *name, tms_error *error) {
    /* The buffers are left alone: a short input then never touches most of their pages. */
    tms_source *const source = malloc(sizeof *source + strlen(name) + 1);
    if (source == NULL) {
        tms_out_of_memory(name, error);
        return NULL;
    }
    memset(source, 0, offsetof(tms_source, buffer));
    memcpy(source->name, name, strlen(name) + 1);
    return source;
}

static tms_source *with_store(tms_source *source, tms_store *store, tms_error *error) {
    uint8_t magic[2] = {0};
    size_t size = sizeof magic;
    source->store = store;
    bool is_open = store != NULL && tms_store_read(store, 0, magic, &size, error) == TMS_OK;
    if (is_open && magic[0] == 0x1F && magic[1] == 0x8B) {
        source->gzip = tms_gzip_open(store, source->name, error);
        is_open = source->gzip != NULL;
    }
    if (!is_open) {
        tms_source_close(source);
        return NULL;
    }
    return source;
}

tms_source *tms_source_open(const char *path, tms_error *error) {
    tms_source *const source = new_source(strcmp(path, "-") == 0 ? "<stdin>" : path, error);
    return source == NULL ? NULL
                          : with_store(source, tms_store_open(path, source->name, error), error);
}

tms_source *tms_source_from_memory(const char *name, const uint8_t *data, size_t size,
                                   tms_error *error) {
    tms_source *const source = new_source(name, error);
    return source == NULL
               ? NULL
               : with_store(source, tms_store_of_memory(data, size, source->name, error), error);
}

void tms_source_close(tms_source *source) {
    if (source != NULL) {
        tms_store_close(source->unzipped);
        tms_gzip_close(source->gzip);
        tms_store_close(source->store);
        free(source);
    }
}

const char *tms_source_name(const tms_source *source) {
    return source->name;
}

static tms_status read_unzipped(tms_source *source, uint8_t *bytes, size_t *size,
                                tms_error *error) {
    if (source->gzip != NULL && source->unzipped == NULL) {
        return tms_gzip_pull(source->gzip, bytes, size, error);
    }
    tms_store *const store = source->unzipped != NULL ? source->unzipped : source->store;
    const tms_status status = tms_store_read(store, source->offset, bytes, size, error);
    source->offset += *size;
    return status;
}

static tms_status read_more(tms_source *source, tms_error *error) {
    enum { SAMPLE_SIZE = 512 };
    uint8_t *const tail = source->buffer + source->end;
    size_t size = READ_SIZE;
    const tms_status status = read_unzipped(source, tail, &size, error);
    if (status != TMS_OK) {
        return status;
    }
    source->has_ended = size < READ_SIZE;
    size_t mark_size = 0;
    if (!source->has_begun) {
        source->has_begun = true;
        source->encoding =
            tms_encoding_of(tail, size < SAMPLE_SIZE ? size : SAMPLE_SIZE, &mark_size);
        size -= mark_size;
    }
    if (source->encoding != TMS_BYTES) {
        memcpy(source->raw, tail + mark_size, size);
        size =
            tms_from_utf16(source->encoding, source->raw, size, &source->pending_surrogate, tail);
    } else if (mark_size != 0) {
        memmove(tail, tail + mark_size, size);
    }
    source->end += size;
    return TMS_OK;
}

tms_status tms_source_peek(tms_source *source, size_t wanted, tms_window *window,
                           tms_error *error) {
    tms_status status = TMS_OK;
    wanted = wanted < TMS_WINDOW_MAX ? wanted : TMS_WINDOW_MAX;
    if (source->end - source->begin < wanted && !source->has_ended) {
        source->end -= source->begin;
        memmove(source->buffer, source->buffer + source->begin, source->end);
        source->begin = 0;
        while (status == TMS_OK && source->end < wanted && !source->has_ended) {
            status = read_more(source, error);
        }
    }
    memset(source->buffer + source->end, 0, PADDING_SIZE);
    *window = (tms_window){.data = source->buffer + source->begin,
                           .size = source->end - source->begin,
                           .is_last = source->has_ended};
    return status;
}

void tms_source_consume(tms_source *source, size_t count) {
    const size_t left = source->end - source->begin;
    source->begin += count < left ? count : left;
}

tms_status tms_source_rewind(tms_source *source, tms_error *error) {
    (void)error;
    if (source->gzip != NULL && source->unzipped == NULL) {
        tms_gzip_rewind(source->gzip);
    }
    source->offset = 0;
    source->pending_surrogate = 0;
    source->has_begun = false;
    source->has_ended = false;
    source->begin = 0;
    source->end = 0;
    return TMS_OK;
}

double tms_source_progress(const tms_source *source) {
    return tms_store_share(source->store,
                           source->gzip != NULL ? tms_gzip_offset(source->gzip) : source->offset);
}

tms_store *tms_source_store(tms_source *source, tms_error *error) {
    if (source->gzip == NULL) {
        return source->store;
    }
    if (source->unzipped == NULL && tms_source_rewind(source, error) == TMS_OK) {
        source->unzipped = tms_store_of_stream(tms_gzip_pull, source->gzip, source->name, error);
    }
    return source->unzipped;
}

/* Leaves whatever it has read in `*bytes`, for the caller to free. */
static tms_status read_all(tms_source *source, size_t size_max, uint8_t **bytes, size_t *size,
                           tms_error *error) {
    for (tms_window window = {0}; !window.is_last; tms_source_consume(source, window.size)) {
        const tms_status status = tms_source_peek(source, TMS_WINDOW_MAX, &window, error);
        if (status != TMS_OK) {
            return status;
        }
        if (memchr(window.data, 0, window.size) != NULL) {
            return tms_fail(error, TMS_ERR_INPUT, "%s: this is not a text file: it has a zero byte",
                            source->name);
        }
        if (window.size > size_max - *size) {
            return tms_fail(error, TMS_ERR_LIMIT,
                            "%s: the file is larger than the limit of %zu KiB", source->name,
                            size_max / 1024);
        }
        uint8_t *const grown = realloc(*bytes, *size + window.size + 1);
        if (grown == NULL) {
            return tms_out_of_memory(source->name, error);
        }
        memcpy(grown + *size, window.data, window.size + 1);
        *bytes = grown;
        *size += window.size;
    }
    return TMS_OK;
}

tms_status tms_source_read_text(tms_source *source, size_t size_max, char **text,
                                tms_error *error) {
    uint8_t *bytes = NULL;
    size_t size = 0;
    *text = NULL;
    tms_status status = read_all(source, size_max, &bytes, &size, error);
    if (status == TMS_OK) {
        uint8_t *const converted = malloc(3 * size + 1);
        if (converted == NULL) {
            status = tms_out_of_memory(source->name, error);
        } else {
            converted[tms_from_legacy(bytes, converted)] = 0;
            *text = (char *)converted;
        }
    }
    free(bytes);
    return status;
}
