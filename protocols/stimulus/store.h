/* Bytes that can be read at any offset: a file, a block of memory, or a stream of which a copy is
 * kept as it passes. */
#ifndef TMS_STIMULUS_STORE_H
#define TMS_STIMULUS_STORE_H

#include "tmsim/types.h"

/* The most that an input may unpack to, or that is taken from a pipe. */
#define TMS_UNPACKED_MAX_GIB 64
#define TMS_UNPACKED_MAX ((uint64_t)TMS_UNPACKED_MAX_GIB << 30)

typedef struct tms_store tms_store;

/* Gives the next `*size` bytes of a stream, or fewer at its end. */
typedef tms_status (*tms_pull)(void *stream, uint8_t *bytes, size_t *size, tms_error *error);

/* `name` is for messages. It, `data` and `stream` must outlive the store. NULL on failure. */
tms_store *tms_store_open(const char *path, const char *name, tms_error *error);
tms_store *tms_store_of_memory(const uint8_t *data, size_t size, const char *name,
                               tms_error *error);
tms_store *tms_store_of_stream(tms_pull pull, void *stream, const char *name, tms_error *error);
void tms_store_close(tms_store *store);

/* Reads `*size` bytes, or fewer at the end. */
tms_status tms_store_read(tms_store *store, uint64_t offset, uint8_t *bytes, size_t *size,
                          tms_error *error);
/* The whole size. A stream is read to its end for this. */
tms_status tms_store_size(tms_store *store, uint64_t *size, tms_error *error);
/* The share that lies before `offset`; 0 while a stream's size is unknown. */
double tms_store_share(const tms_store *store, uint64_t offset);

bool tms_path_exists(const char *path);
bool tms_is_folder(const char *path);
tms_status tms_out_of_memory(const char *name, tms_error *error);
tms_status tms_unpacks_too_far(const char *name, tms_error *error);

#endif
