/* Reading the members of a zip archive as streams. Exists only with TMS_HAVE_ZIP. */
#ifndef TMS_STIMULUS_ARCHIVE_H
#define TMS_STIMULUS_ARCHIVE_H

#include "protocols/stimulus/source.h"

typedef struct tms_archive tms_archive;
typedef struct tms_member tms_member;

/* The source stays the caller's. NULL on failure. */
tms_archive *tms_archive_open(tms_source *source, tms_error *error);
void tms_archive_close(tms_archive *archive);
const char *tms_archive_name(const tms_archive *archive);
/* The unpacked size of a member; false if there is none of that name. */
bool tms_archive_has(tms_archive *archive, const char *name, uint64_t *size);
/* How many members are named `prefix` and a number. */
uint64_t tms_archive_count(tms_archive *archive, const char *prefix);

/* Several may be open at once. NULL on failure. */
tms_member *tms_member_open(tms_archive *archive, const char *name, tms_error *error);
void tms_member_close(tms_member *member);
/* Reads up to `*size` bytes. It gives 0 only at the end, once length and checksum have agreed. */
tms_status tms_member_read(tms_member *member, uint8_t *bytes, size_t *size, tms_error *error);

#endif
