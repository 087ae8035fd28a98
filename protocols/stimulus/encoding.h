/* Turning text in other encodings into UTF-8. */
#ifndef TMS_STIMULUS_ENCODING_H
#define TMS_STIMULUS_ENCODING_H

#include "tmsim/types.h"

typedef enum { TMS_BYTES, TMS_UTF16_LITTLE, TMS_UTF16_BIG } tms_encoding;

/* Judges by the first bytes. `*mark_size` is the length of the byte-order mark, if any. */
tms_encoding tms_encoding_of(const uint8_t *head, size_t size, size_t *mark_size);

/* Each of these writes at most 3 bytes for each one read, and returns how many it wrote. */

/* `*pending` carries half a surrogate pair from one call to the next, and starts as 0. */
size_t tms_from_utf16(tms_encoding encoding, const uint8_t *in, size_t size, uint32_t *pending,
                      uint8_t *out);
/* Keeps valid UTF-8, reads the rest as a legacy code page, and ends lines with '\n' alone. `in`
 * ends at a zero byte. */
size_t tms_from_legacy(const uint8_t *in, uint8_t *out);

/* Whether the bytes are free of control characters that no editor writes. */
bool tms_is_text(const uint8_t *bytes, size_t size);

#endif
