/* Unpacking a gzip file as a stream. */
#ifndef TMS_STIMULUS_GZIP_H
#define TMS_STIMULUS_GZIP_H

#include "protocols/stimulus/store.h"

typedef struct tms_gzip tms_gzip;

/* The store and the name stay the caller's. NULL on failure. */
tms_gzip *tms_gzip_open(tms_store *store, const char *name, tms_error *error);
void tms_gzip_close(tms_gzip *gzip);
void tms_gzip_rewind(tms_gzip *gzip);
/* A tms_pull. */
tms_status tms_gzip_pull(void *gzip, uint8_t *bytes, size_t *size, tms_error *error);
/* How many packed bytes have been used. */
uint64_t tms_gzip_offset(const tms_gzip *gzip);

#endif
