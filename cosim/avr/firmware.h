/* Reading an ELF or Intel HEX file into memory images. simavr's own readers trust their input. */
#ifndef TMS_AVR_FIRMWARE_H
#define TMS_AVR_FIRMWARE_H

#include <tmsim.h>

/* The largest of any supported MCU. */
enum { FLASH_MAX = 256 * 1024, EEPROM_MAX = 4096 };

typedef struct {
    const char *path;
    char device[32]; /* the MCU that it was built for, or "" where the file does not say */
    uint32_t flash_size;
    uint32_t eeprom_size;
    uint8_t flash[FLASH_MAX];
    uint8_t eeprom[EEPROM_MAX];
} firmware;

/* Tells the format by content. Returns NULL on failure; free() the result. */
firmware *firmware_read(const char *path, tms_error *error);

#endif
