#include "protocols/stimulus/encoding.h"

#include <string.h>

enum { REPLACEMENT = 0xFFFD, DOS_END_OF_FILE = 0x1A, ESCAPE = 0x1B };

static bool is_control(uint32_t code) {
    return code < ' ' && (code < '\t' || code > '\r') && code != DOS_END_OF_FILE && code != ESCAPE;
}

bool tms_is_text(const uint8_t *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        if (is_control(bytes[i])) {
            return false;
        }
    }
    return true;
}

static uint32_t unit_at(tms_encoding encoding, const uint8_t *p) {
    return encoding == TMS_UTF16_LITTLE ? (uint32_t)p[1] << 8 | p[0] : (uint32_t)p[0] << 8 | p[1];
}

/* How many of the first characters are ASCII when read so; 0 if that does not give text. */
static size_t ascii_count(tms_encoding encoding, const uint8_t *head, size_t size) {
    size_t count = 0;
    for (size_t i = 0; i + 1 < size; i += 2) {
        const uint32_t unit = unit_at(encoding, head + i);
        if (is_control(unit)) {
            return 0;
        }
        count += unit < 0x80 ? 1 : 0;
    }
    return count;
}

tms_encoding tms_encoding_of(const uint8_t *head, size_t size, size_t *mark_size) {
    *mark_size = size >= 3 && memcmp(head, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    for (tms_encoding encoding = TMS_UTF16_LITTLE; encoding <= TMS_UTF16_BIG; encoding++) {
        if (size >= 2 && unit_at(encoding, head) == 0xFEFF) {
            *mark_size = 2;
            return encoding;
        }
    }
    const size_t little = ascii_count(TMS_UTF16_LITTLE, head, size);
    const size_t big = ascii_count(TMS_UTF16_BIG, head, size);
    if ((little > big ? little : big) * 8 <= size) {
        return TMS_BYTES;
    }
    return little > big ? TMS_UTF16_LITTLE : TMS_UTF16_BIG;
}

static size_t put_utf8(uint32_t code, uint8_t *out) {
    static const uint8_t leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    const size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, code >>= 6) {
        out[i] = (uint8_t)(0x80 | (code & 0x3F));
    }
    out[0] = (uint8_t)(leads[length] | code);
    return length;
}

size_t tms_from_utf16(tms_encoding encoding, const uint8_t *in, size_t size, uint32_t *pending,
                      uint8_t *out) {
    size_t written = 0;
    for (size_t i = 0; i + 1 < size; i += 2) {
        const uint32_t unit = unit_at(encoding, in + i);
        const bool is_high = unit >> 10 == 0xD800 >> 10;
        const bool is_low = unit >> 10 == 0xDC00 >> 10;
        if (*pending != 0 && is_low) {
            written +=
                put_utf8(0x10000 + ((*pending & 0x3FF) << 10 | (unit & 0x3FF)), out + written);
        } else {
            written += *pending != 0 ? put_utf8(REPLACEMENT, out + written) : 0;
            written += is_high ? 0 : put_utf8(is_low ? REPLACEMENT : unit, out + written);
        }
        *pending = is_high ? unit : 0;
    }
    return written;
}

/* The length of the UTF-8 character at `p`, or 0 if there is none. */
static size_t utf8_length(const uint8_t *p) {
    const size_t length = *p < 0x80 ? 1 : *p < 0xC2 ? 0 : *p < 0xE0 ? 2 : *p < 0xF0 ? 3 : 4;
    for (size_t i = 1; i < length; i++) {
        if ((p[i] & 0xC0) != 0x80) {
            return 0;
        }
    }
    return *p <= 0xF4 ? length : 0;
}

/* The code page cannot be known, so the signs that carry meaning in a unit are told by their place
 * after a number. All else is read as Windows-1252. Returns how many bytes were read. */
static size_t read_legacy(const uint8_t *p, bool follows_number, uint32_t *code) {
    static const struct {
        const char *bytes;
        uint32_t code;
    } unit_signs[] = {
        /* Code page 437, GBK and Shift JIS. */
        {"\xE6", 0xB5},  {"\xA6\xCC", 0xB5},  {"\x83\xCA", 0xB5},  /* micro */
        {"\xF8", 0xB0},  {"\xA1\xE3", 0xB0},  {"\x81\x8B", 0xB0},  /* degree */
        {"\xEA", 0x3A9}, {"\xA6\xB8", 0x3A9}, {"\x83\xB6", 0x3A9}, /* ohm */
    };
    static const uint16_t windows_1252[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178,
    };
    for (size_t i = 0; follows_number && i < sizeof unit_signs / sizeof unit_signs[0]; i++) {
        const size_t size = strlen(unit_signs[i].bytes);
        if (strncmp((const char *)p, unit_signs[i].bytes, size) == 0) {
            *code = unit_signs[i].code;
            return size;
        }
    }
    *code = *p < 0xA0 ? windows_1252[*p - 0x80] : *p;
    return 1;
}

size_t tms_from_legacy(const uint8_t *in, uint8_t *out) {
    size_t written = 0;
    bool follows_number = false;
    while (*in != 0 && !(*in == DOS_END_OF_FILE && in[1] == 0)) {
        size_t length = utf8_length(in);
        if (length == 0) {
            uint32_t code = 0;
            length = read_legacy(in, follows_number, &code);
            written += put_utf8(code, out + written);
        } else if (*in == '\r') {
            length = in[1] == '\n' ? 2 : 1;
            out[written++] = '\n';
        } else {
            memcpy(out + written, in, length);
            written += length;
        }
        follows_number = (*in >= '0' && *in <= '9') || (follows_number && strchr(" kK", *in));
        in += length;
    }
    return written;
}
