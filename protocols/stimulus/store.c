#include "protocols/stimulus/store.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#else
#include <unistd.h>
#endif

#include "tmsim/text.h"

/* A stream no longer than this needs no temporary file. */
enum { CHUNK_SIZE = 1 << 18 };

struct tms_store {
    const char *name;
    FILE *file;            /* holds the bytes from `start` on, unless `memory` does */
    const uint8_t *memory; /* NULL when `file` holds them */
    uint64_t start;
    uint64_t size; /* so far */
    tms_pull pull; /* NULL once all has arrived */
    void *stream;
    FILE *pipe;
    uint8_t *chunk;
};

tms_status tms_out_of_memory(const char *name, tms_error *error) {
    return tms_fail(error, TMS_ERR_MEMORY, "%s: out of memory", name);
}

tms_status tms_unpacks_too_far(const char *name, tms_error *error) {
    return tms_fail(error, TMS_ERR_LIMIT,
                    "%s: the data is larger than the limit of %d GiB. Save a shorter capture.",
                    name, TMS_UNPACKED_MAX_GIB);
}

static tms_status cannot(const char *name, const char *action, tms_error *error) {
    return tms_fail(error, TMS_ERR_IO, "%s: cannot %s: %s", name, action, strerror(errno));
}

bool tms_path_exists(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0;
}

bool tms_is_folder(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISDIR(facts.st_mode);
}

static FILE *temporary_file(void) {
#ifndef _WIN32
    /* tmpfile() does not heed TMPDIR everywhere. */
    const char *const folder = getenv("TMPDIR");
    char path[4096];
    snprintf(path, sizeof path, "%s/tmsim-XXXXXX", folder != NULL ? folder : "");
    const int descriptor = folder != NULL && *folder != '\0' ? mkstemp(path) : -1;
    if (descriptor >= 0) {
        unlink(path);
        FILE *const file = fdopen(descriptor, "w+b");
        if (file != NULL) {
            return file;
        }
        close(descriptor);
    }
#endif
    return tmpfile();
}

static tms_status take_chunk(tms_store *store, tms_error *error) {
    size_t size = CHUNK_SIZE;
    const tms_status status = store->pull(store->stream, store->chunk, &size, error);
    if (status != TMS_OK) {
        return status;
    }
    if (store->size + size > TMS_UNPACKED_MAX) {
        return tms_unpacks_too_far(store->name, error);
    }
    if (size < CHUNK_SIZE && store->size == 0) {
        store->memory = store->chunk;
    } else {
        store->file = store->file != NULL ? store->file : temporary_file();
        if (store->file == NULL || fseeko(store->file, (off_t)store->size, SEEK_SET) != 0 ||
            fwrite(store->chunk, 1, size, store->file) != size || fflush(store->file) != 0) {
            return cannot(store->name, "keep a temporary copy (set TMPDIR to a folder with room)",
                          error);
        }
    }
    store->size += size;
    store->pull = size < CHUNK_SIZE ? NULL : store->pull;
    return TMS_OK;
}

static tms_status take_up_to(tms_store *store, uint64_t end, tms_error *error) {
    tms_status status = TMS_OK;
    while (status == TMS_OK && store->pull != NULL && store->size < end) {
        status = take_chunk(store, error);
    }
    return status;
}

tms_store *tms_store_of_memory(const uint8_t *data, size_t size, const char *name,
                               tms_error *error) {
    tms_store *const store = malloc(sizeof *store);
    if (store == NULL) {
        tms_out_of_memory(name, error);
        return NULL;
    }
    *store = (tms_store){.name = name, .memory = data, .size = size};
    return store;
}

tms_store *tms_store_of_stream(tms_pull pull, void *stream, const char *name, tms_error *error) {
    tms_store *const store = tms_store_of_memory(NULL, 0, name, error);
    if (store == NULL) {
        return NULL;
    }
    store->pull = pull;
    store->stream = stream;
    store->chunk = malloc(CHUNK_SIZE);
    if (store->chunk == NULL) {
        tms_out_of_memory(name, error);
        tms_store_close(store);
        return NULL;
    }
    return store;
}

static tms_status pull_pipe(void *stream, uint8_t *bytes, size_t *size, tms_error *error) {
    const tms_store *const store = stream;
    *size = fread(bytes, 1, *size, store->pipe);
    return ferror(store->pipe) ? cannot(store->name, "read", error) : TMS_OK;
}

static void close_file(FILE *file) {
    if (file != NULL && file != stdin) {
        fclose(file);
    }
}

static FILE *open_file(const char *path) {
    if (strcmp(path, "-") != 0) {
        return fopen(path, "rb");
    }
#ifdef _WIN32
    _setmode(_fileno(stdin), _O_BINARY);
#endif
    return stdin;
}

tms_store *tms_store_open(const char *path, const char *name, tms_error *error) {
    FILE *const file = open_file(path);
    struct stat facts;
    if (file == NULL || fstat(fileno(file), &facts) != 0) {
        cannot(name, "open", error);
        close_file(file);
        return NULL;
    }
    const off_t start = S_ISREG(facts.st_mode) ? ftello(file) : -1;
    const bool can_seek = start >= 0 && start < facts.st_size;
    tms_store *const store = can_seek ? tms_store_of_memory(NULL, 0, name, error)
                                      : tms_store_of_stream(pull_pipe, NULL, name, error);
    if (store == NULL) {
        close_file(file);
    } else if (can_seek) {
        store->file = file;
        store->start = (uint64_t)start;
        store->size = (uint64_t)(facts.st_size - start);
    } else {
        store->pipe = file;
        store->stream = store;
    }
    return store;
}

void tms_store_close(tms_store *store) {
    if (store != NULL) {
        close_file(store->file);
        close_file(store->pipe);
        free(store->chunk);
        free(store);
    }
}

tms_status tms_store_read(tms_store *store, uint64_t offset, uint8_t *bytes, size_t *size,
                          tms_error *error) {
    const tms_status status = take_up_to(store, offset + *size, error);
    const uint64_t left = status == TMS_OK && offset < store->size ? store->size - offset : 0;
    *size = *size < left ? *size : (size_t)left;
    if (*size == 0) {
        return status;
    }
    if (store->memory != NULL) {
        memcpy(bytes, store->memory + offset, *size);
        return TMS_OK;
    }
    if (fseeko(store->file, (off_t)(store->start + offset), SEEK_SET) != 0) {
        return cannot(store->name, "read", error);
    }
    *size = fread(bytes, 1, *size, store->file);
    return ferror(store->file) ? cannot(store->name, "read", error) : TMS_OK;
}

tms_status tms_store_size(tms_store *store, uint64_t *size, tms_error *error) {
    const tms_status status = take_up_to(store, UINT64_MAX, error);
    *size = store->size;
    return status;
}

double tms_store_share(const tms_store *store, uint64_t offset) {
    if (store->pull != NULL) {
        return 0;
    }
    return offset < store->size ? (double)offset / (double)store->size : 1;
}
