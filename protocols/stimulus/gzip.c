#include "protocols/stimulus/gzip.h"

#include "tmsim/text.h"

#ifdef TMS_HAVE_ZLIB

#include <inttypes.h>
#include <stdlib.h>
#include <zlib.h>

struct tms_gzip {
    tms_store *store;
    const char *name;
    z_stream stream;
    uint64_t offset;
    uint64_t unpacked;
    bool is_between_members;
    uint8_t packed[1 << 16];
};

tms_gzip *tms_gzip_open(tms_store *store, const char *name, tms_error *error) {
    enum { GZIP_WRAPPER = 16 };
    tms_gzip *const gzip = calloc(1, sizeof *gzip);
    if (gzip == NULL || inflateInit2(&gzip->stream, GZIP_WRAPPER + MAX_WBITS) != Z_OK) {
        free(gzip);
        tms_out_of_memory(name, error);
        return NULL;
    }
    gzip->store = store;
    gzip->name = name;
    return gzip;
}

void tms_gzip_close(tms_gzip *gzip) {
    if (gzip != NULL) {
        inflateEnd(&gzip->stream);
        free(gzip);
    }
}

void tms_gzip_rewind(tms_gzip *gzip) {
    inflateReset(&gzip->stream);
    gzip->stream.avail_in = 0;
    gzip->offset = 0;
    gzip->unpacked = 0;
    gzip->is_between_members = false;
}

uint64_t tms_gzip_offset(const tms_gzip *gzip) {
    return gzip->offset - gzip->stream.avail_in;
}

static tms_status refill(tms_gzip *gzip, tms_error *error) {
    size_t size = sizeof gzip->packed;
    const tms_status status = tms_store_read(gzip->store, gzip->offset, gzip->packed, &size, error);
    gzip->offset += size;
    gzip->stream.next_in = gzip->packed;
    gzip->stream.avail_in = (uInt)size;
    return status;
}

tms_status tms_gzip_pull(void *gzip, uint8_t *bytes, size_t *size, tms_error *error) {
    tms_gzip *const self = gzip;
    z_stream *const stream = &self->stream;
    stream->next_out = bytes;
    stream->avail_out = (uInt)*size;
    while (stream->avail_out > 0) {
        const tms_status status = stream->avail_in == 0 ? refill(self, error) : TMS_OK;
        if (status != TMS_OK) {
            return status;
        }
        /* Members may follow one another, and zeros may pad the last. */
        if (self->is_between_members && (stream->avail_in == 0 || *stream->next_in == 0)) {
            break;
        }
        const int result = inflate(stream, Z_NO_FLUSH);
        self->is_between_members = result == Z_STREAM_END;
        if (result == Z_STREAM_END) {
            inflateReset(stream);
        } else if (result != Z_OK) {
            return tms_fail(error, TMS_ERR_INPUT,
                            "%s: the gzip data is broken at byte %" PRIu64
                            ": %s. Copy or compress the file again.",
                            self->name, tms_gzip_offset(self),
                            stream->msg != NULL ? stream->msg : "it ends too early");
        }
    }
    *size -= stream->avail_out;
    self->unpacked += *size;
    return self->unpacked > TMS_UNPACKED_MAX ? tms_unpacks_too_far(self->name, error) : TMS_OK;
}

#else

tms_gzip *tms_gzip_open(tms_store *store, const char *name, tms_error *error) {
    (void)store;
    tms_fail(error, TMS_ERR_UNSUPPORTED,
             "%s: this is gzipped, and tmsim was built without zlib. Unpack it first.", name);
    return NULL;
}

void tms_gzip_close(tms_gzip *gzip) {
    (void)gzip;
}

void tms_gzip_rewind(tms_gzip *gzip) {
    (void)gzip;
}

uint64_t tms_gzip_offset(const tms_gzip *gzip) {
    (void)gzip;
    return 0;
}

tms_status tms_gzip_pull(void *gzip, uint8_t *bytes, size_t *size, tms_error *error) {
    (void)gzip, (void)bytes, (void)size;
    return tms_fail(error, TMS_ERR_UNSUPPORTED, "built without zlib");
}

#endif
