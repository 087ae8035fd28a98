#include "protocols/stimulus/binary/archive.h"

#ifdef TMS_HAVE_ZIP

#include <stdlib.h>
#include <string.h>
#include <zip.h>
#ifdef TMS_HAVE_ISAL
#include <isa-l/igzip_lib.h>
#endif

#include "tmsim/text.h"

struct tms_archive {
    const char *name;
    zip_t *zip;
    tms_store *store;
    uint64_t size;
    uint64_t offset;
    zip_error_t fault;
};

struct tms_member {
    tms_archive *archive;
    zip_file_t *file;
    zip_stat_t facts;
    uint64_t unpacked;
#ifdef TMS_HAVE_ISAL
    /* ISA-L inflates several times faster than libzip, which then hands over the packed bytes. */
    bool is_packed;
    struct inflate_state inflater;
    uint8_t packed[1 << 14];
#endif
};

static zip_int64_t serve_read(tms_archive *archive, void *data, size_t size) {
    if (tms_store_read(archive->store, archive->offset, data, &size, NULL) != TMS_OK) {
        zip_error_set(&archive->fault, ZIP_ER_READ, 0);
        return -1;
    }
    archive->offset += size;
    return (zip_int64_t)size;
}

static zip_int64_t serve_seek(tms_archive *archive, void *data, zip_uint64_t size) {
    const zip_int64_t offset =
        zip_source_seek_compute_offset(archive->offset, archive->size, data, size, &archive->fault);
    archive->offset = offset < 0 ? archive->offset : (uint64_t)offset;
    return offset < 0 ? -1 : 0;
}

/* Lets libzip read from a store, which may stand for a pipe. */
static zip_int64_t serve(void *user, void *data, zip_uint64_t size, zip_source_cmd_t command) {
    tms_archive *const archive = user;
    switch (command) {
    case ZIP_SOURCE_SUPPORTS:
        return ZIP_SOURCE_SUPPORTS_SEEKABLE;
    case ZIP_SOURCE_OPEN:
        archive->offset = 0;
        return 0;
    case ZIP_SOURCE_READ:
        return serve_read(archive, data, (size_t)size);
    case ZIP_SOURCE_SEEK:
        return serve_seek(archive, data, size);
    case ZIP_SOURCE_TELL:
        return (zip_int64_t)archive->offset;
    case ZIP_SOURCE_STAT:
        ((zip_stat_t *)data)->size = archive->size;
        ((zip_stat_t *)data)->valid |= ZIP_STAT_SIZE;
        return sizeof(zip_stat_t);
    case ZIP_SOURCE_ERROR:
        return zip_error_to_data(&archive->fault, data, size);
    default:
        return 0;
    }
}

static tms_status broken(const tms_archive *archive, const char *place, const char *cause,
                         tms_error *error) {
    return tms_fail(error, TMS_ERR_INPUT,
                    "%s: the archive is broken in %.60s: %s. Save or copy the file again.",
                    archive->name, place, cause);
}

static bool open_zip(tms_archive *archive, tms_error *error) {
    zip_error_t fault;
    zip_error_init(&fault);
    zip_source_t *const source = zip_source_function_create(serve, archive, &fault);
    archive->zip = source != NULL ? zip_open_from_source(source, ZIP_RDONLY, &fault) : NULL;
    if (archive->zip == NULL) {
        const bool has_no_end = zip_error_code_zip(&fault) == ZIP_ER_NOZIP;
        broken(archive, "its directory",
               has_no_end ? "the end of the file is missing" : zip_error_strerror(&fault), error);
        zip_source_free(source);
    }
    zip_error_fini(&fault);
    return archive->zip != NULL;
}

tms_archive *tms_archive_open(tms_source *source, tms_error *error) {
    tms_archive *const archive = calloc(1, sizeof *archive);
    if (archive == NULL) {
        tms_out_of_memory(tms_source_name(source), error);
        return NULL;
    }
    zip_error_init(&archive->fault);
    archive->name = tms_source_name(source);
    archive->store = tms_source_store(source, error);
    if (archive->store == NULL || tms_store_size(archive->store, &archive->size, error) != TMS_OK ||
        !open_zip(archive, error)) {
        tms_archive_close(archive);
        return NULL;
    }
    return archive;
}

void tms_archive_close(tms_archive *archive) {
    if (archive != NULL) {
        zip_discard(archive->zip);
        zip_error_fini(&archive->fault);
        free(archive);
    }
}

const char *tms_archive_name(const tms_archive *archive) {
    return archive->name;
}

bool tms_archive_has(tms_archive *archive, const char *name, uint64_t *size) {
    zip_stat_t facts;
    const bool is_there = zip_stat(archive->zip, name, 0, &facts) == 0;
    *size = is_there ? facts.size : 0;
    return is_there;
}

uint64_t tms_archive_count(tms_archive *archive, const char *prefix) {
    const size_t size = strlen(prefix);
    uint64_t count = 0;
    for (zip_int64_t i = zip_get_num_entries(archive->zip, 0); i > 0; i--) {
        const char *const name = zip_get_name(archive->zip, (zip_uint64_t)i - 1, ZIP_FL_ENC_RAW);
        if (name != NULL && strncmp(name, prefix, size) == 0 && name[size] != '\0' &&
            name[size + strspn(name + size, "0123456789")] == '\0') {
            count++;
        }
    }
    return count;
}

/* Sets the member up for the fastest way to read it, and returns libzip's flags for that. */
static zip_flags_t prepare(tms_member *member) {
    member->unpacked = 0;
#ifdef TMS_HAVE_ISAL
    member->is_packed = member->facts.comp_method == ZIP_CM_DEFLATE;
    if (member->is_packed) {
        isal_inflate_init(&member->inflater);
        member->inflater.crc_flag = ISAL_GZIP_NO_HDR;
        return ZIP_FL_COMPRESSED;
    }
#endif
    return 0;
}

tms_member *tms_member_open(tms_archive *archive, const char *name, tms_error *error) {
    tms_member *const member = malloc(sizeof *member);
    if (member == NULL) {
        tms_out_of_memory(archive->name, error);
        return NULL;
    }
    member->archive = archive;
    member->file = zip_stat(archive->zip, name, 0, &member->facts) == 0
                       ? zip_fopen_index(archive->zip, member->facts.index, prepare(member))
                       : NULL;
    if (member->file == NULL) {
        broken(archive, name, zip_strerror(archive->zip), error);
        free(member);
        return NULL;
    }
    return member;
}

void tms_member_close(tms_member *member) {
    if (member != NULL) {
        zip_fclose(member->file);
        free(member);
    }
}

/* These return what is wrong, or NULL. */

static const char *read_file(tms_member *member, uint8_t *bytes, size_t *size) {
    const zip_int64_t count = zip_fread(member->file, bytes, *size);
    *size = count < 0 ? 0 : (size_t)count;
    return count < 0 ? zip_file_strerror(member->file) : NULL;
}

static const char *read_unpacked(tms_member *member, uint8_t *bytes, size_t *size) {
#ifdef TMS_HAVE_ISAL
    if (member->is_packed) {
        struct inflate_state *const state = &member->inflater;
        state->next_out = bytes;
        state->avail_out = (uint32_t)*size;
        while (state->avail_out == *size && state->block_state != ISAL_BLOCK_FINISH) {
            size_t count = state->avail_in;
            if (count == 0) {
                count = sizeof member->packed;
                const char *const fault = read_file(member, member->packed, &count);
                if (fault != NULL) {
                    return fault;
                }
                state->next_in = member->packed;
                state->avail_in = (uint32_t)count;
            }
            if (isal_inflate(state) != ISAL_DECOMP_OK ||
                (count == 0 && state->avail_out == *size &&
                 state->block_state != ISAL_BLOCK_FINISH)) {
                return "the packed data is invalid";
            }
        }
        *size -= state->avail_out;
        const bool has_ended = state->block_state == ISAL_BLOCK_FINISH;
        return has_ended && state->crc != member->facts.crc ? "CRC error" : NULL;
    }
#endif
    return read_file(member, bytes, size);
}

tms_status tms_member_read(tms_member *member, uint8_t *bytes, size_t *size, tms_error *error) {
    const char *fault = read_unpacked(member, bytes, size);
    member->unpacked += *size;
    if (fault == NULL && (*size == 0 ? member->unpacked != member->facts.size
                                     : member->unpacked > member->facts.size)) {
        fault = "the length is not as stated";
    }
    return fault == NULL ? TMS_OK : broken(member->archive, member->facts.name, fault, error);
}

#endif
