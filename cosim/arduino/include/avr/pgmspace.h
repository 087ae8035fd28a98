/* A PC has one address space, so flash is read like any memory. */
#ifndef TMS_ARDUINO_AVR_PGMSPACE_H
#define TMS_ARDUINO_AVR_PGMSPACE_H

#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define PROGMEM
#define PGM_P const char *
#define PGM_VOID_P const void *
#define PSTR(text) (text)

#define TMS_PGM_READER(name, type)                 \
    static inline type name(const void *address) { \
        type value;                                \
        memcpy(&value, address, sizeof value);     \
        return value;                              \
    }
TMS_PGM_READER(tms_pgm_byte, uint8_t)
TMS_PGM_READER(tms_pgm_word, uint16_t)
TMS_PGM_READER(tms_pgm_dword, uint32_t)
TMS_PGM_READER(tms_pgm_float, float)
TMS_PGM_READER(tms_pgm_ptr, void *)

#ifdef __cplusplus
extern "C++" {
/* On an AVR a pointer is a word, and tables of pointers are read as such. */
template <class T> uintptr_t tms_pgm_word(T *const *address) {
    return reinterpret_cast<uintptr_t>(*address);
}
}
#endif

#define pgm_read_byte(address) tms_pgm_byte((const void *)(address))
#define pgm_read_word(address) tms_pgm_word(address)
#define pgm_read_dword(address) tms_pgm_dword((const void *)(address))
#define pgm_read_float(address) tms_pgm_float((const void *)(address))
#define pgm_read_ptr(address) tms_pgm_ptr((const void *)(address))
#define pgm_read_byte_near pgm_read_byte
#define pgm_read_word_near pgm_read_word
#define pgm_read_dword_near pgm_read_dword
#define pgm_read_float_near pgm_read_float
#define pgm_read_ptr_near pgm_read_ptr
#define pgm_read_byte_far pgm_read_byte
#define pgm_read_word_far pgm_read_word
#define pgm_read_dword_far pgm_read_dword

#define memcmp_P memcmp
#define memcpy_P memcpy
#define printf_P printf
#define snprintf_P snprintf
#define sprintf_P sprintf
#define strcasecmp_P strcasecmp
#define strcat_P strcat
#define strchr_P strchr
#define strcmp_P strcmp
#define strcpy_P strcpy
#define strlen_P strlen
#define strncmp_P strncmp
#define strncpy_P strncpy
#define strstr_P strstr
#define vsnprintf_P vsnprintf

#endif
