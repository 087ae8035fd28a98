#include "firmware.h"

#include <ctype.h>
#include <errno.h>
#include <libelf.h>
#include <stdlib.h>
#include <string.h>

/* The AVR tools give each memory a range in one address space. */
enum { RAM_BASE = 0x800000, EEPROM_BASE = 0x810000, FUSE_BASE = 0x820000, SPACE_END = 0xA00000 };
enum { FILE_MAX = 64 * 1024 * 1024 };

/* False when the bytes fit no supported MCU. RAM, fuses and signatures are passed over. */
static bool store(firmware *image, uint64_t address, const void *bytes, size_t size) {
    const bool is_eeprom = address >= EEPROM_BASE && address < FUSE_BASE;
    if (size == 0 || (address >= RAM_BASE && address < SPACE_END && !is_eeprom)) {
        return true;
    }
    const uint64_t start = is_eeprom ? address - EEPROM_BASE : address;
    if (start + size > (is_eeprom ? EEPROM_MAX : FLASH_MAX)) {
        return false;
    }
    memcpy((is_eeprom ? image->eeprom : image->flash) + start, bytes, size);
    uint32_t *used = is_eeprom ? &image->eeprom_size : &image->flash_size;
    if (start + size > *used) {
        *used = (uint32_t)(start + size);
    }
    return true;
}

/* avr-libc's note: a header, "AVR", six memory figures, an offset table, then "\0name\0". */
static void read_device_note(firmware *image, Elf *elf) {
    enum { OWNER_AT = 12, NAME_AT = 49 };
    for (Elf_Scn *section = elf_nextscn(elf, NULL); section != NULL;
         section = elf_nextscn(elf, section)) {
        const Elf32_Shdr *header = elf32_getshdr(section);
        const Elf_Data *data =
            header != NULL && header->sh_type == SHT_NOTE ? elf_rawdata(section, NULL) : NULL;
        if (data == NULL || data->d_buf == NULL || data->d_size <= NAME_AT) {
            continue;
        }
        const char *note = data->d_buf;
        if (memcmp(note + OWNER_AT, "AVR", 4) == 0) {
            const size_t length = strnlen(note + NAME_AT, data->d_size - NAME_AT);
            snprintf(image->device, sizeof image->device, "%.*s", (int)length, note + NAME_AT);
        }
    }
}

/* Returns what is wrong, or NULL. */
static const char *read_segments(firmware *image, Elf *elf, const char *file, size_t size) {
    static const char damaged[] = "the ELF file is damaged or cut short; build it again";
    if (elf == NULL || elf_kind(elf) != ELF_K_ELF) {
        return damaged;
    }
    const Elf32_Ehdr *header = elf32_getehdr(elf);
    if (header == NULL || header->e_machine != EM_AVR) {
        return "this ELF file is for another processor, not an AVR; build it with avr-gcc";
    }
    if (header->e_type != ET_EXEC) {
        return "this is an object file; link it first, and run the program that results";
    }
    size_t count = 0;
    const Elf32_Phdr *segments = elf32_getphdr(elf);
    if (segments == NULL || elf_getphdrnum(elf, &count) != 0) {
        return damaged;
    }
    for (size_t i = 0; i < count; i++) {
        Elf32_Phdr segment; /* copied, as the file decides its alignment */
        memcpy(&segment, (const char *)segments + i * sizeof segment, sizeof segment);
        if (segment.p_type != PT_LOAD || segment.p_filesz == 0) {
            continue;
        }
        if ((uint64_t)segment.p_offset + segment.p_filesz > size) {
            return damaged;
        }
        if (!store(image, segment.p_paddr, file + segment.p_offset, segment.p_filesz)) {
            return "a segment lies outside the memory of every supported AVR";
        }
    }
    read_device_note(image, elf);
    return NULL;
}

static tms_status read_elf(firmware *image, char *file, size_t size, tms_error *error) {
    elf_version(EV_CURRENT);
    Elf *elf = elf_memory(file, size);
    const char *problem = read_segments(image, elf, file, size);
    elf_end(elf);
    return problem == NULL ? TMS_OK
                           : tms_fail(error, TMS_ERR_INPUT, "%s: %s.", image->path, problem);
}

enum { HEX_DATA, HEX_END, HEX_SEGMENT, HEX_START_SEGMENT, HEX_LINEAR, HEX_START_LINEAR };
enum { HEX_OVERHEAD = 5 }; /* count, two of address, type and checksum */

typedef struct {
    const char *at;
    uint32_t base;
    bool ended;
} hex_reader;

/* Returns what is wrong with the record, or NULL. */
static const char *read_record(firmware *image, hex_reader *hex) {
    uint8_t bytes[UINT8_MAX + HEX_OVERHEAD] = {0};
    size_t count = 0;
    uint8_t sum = 0;
    if (*hex->at++ != ':') {
        return "an Intel HEX record starts with ':'";
    }
    for (; count < sizeof bytes && isxdigit((unsigned char)hex->at[0]) &&
           isxdigit((unsigned char)hex->at[1]);
         hex->at += 2) {
        const char digits[] = {hex->at[0], hex->at[1], '\0'};
        bytes[count] = (uint8_t)strtoul(digits, NULL, 16);
        sum += bytes[count++];
    }
    if (count != (size_t)bytes[0] + HEX_OVERHEAD) {
        return "the record is not as long as its count says, or is not all hexadecimal";
    }
    if (sum != 0) {
        return "the record's checksum is wrong";
    }
    const uint64_t address = (uint64_t)hex->base + (uint32_t)(bytes[1] << 8 | bytes[2]);
    const uint8_t type = bytes[3];
    if (type == HEX_DATA && !store(image, address, bytes + 4, bytes[0])) {
        return "the address lies outside the memory of every supported AVR";
    }
    if (type == HEX_SEGMENT || type == HEX_LINEAR) {
        hex->base = (uint32_t)(bytes[4] << 8 | bytes[5]) << (type == HEX_LINEAR ? 16 : 4);
    }
    hex->ended = type == HEX_END;
    return type > HEX_START_LINEAR ? "Intel HEX has no such record type" : NULL;
}

static tms_status read_hex(firmware *image, const char *text, tms_error *error) {
    hex_reader hex = {.at = text};
    size_t line = 1;
    while (!hex.ended) {
        for (; isspace((unsigned char)*hex.at); hex.at++) {
            line += hex.at[0] == '\n' || (hex.at[0] == '\r' && hex.at[1] != '\n');
        }
        const char *problem =
            *hex.at != '\0' ? read_record(image, &hex) : "the file stops before its end record";
        if (problem != NULL) {
            return tms_fail(error, TMS_ERR_INPUT,
                            "%s:%zu: %s. Make the file again with avr-objcopy -O ihex.",
                            image->path, line, problem);
        }
    }
    return TMS_OK;
}

static tms_status parse(firmware *image, char *file, size_t size, tms_error *error) {
    const char *text = strncmp(file, "\xEF\xBB\xBF", 3) == 0 ? file + 3 : file;
    tms_status status = TMS_OK;
    if (strncmp(file, ELFMAG, SELFMAG) == 0) {
        status = read_elf(image, file, size, error);
    } else if (text[strspn(text, " \t\r\n")] == ':') {
        status = read_hex(image, text, error);
    } else {
        status =
            tms_fail(error, TMS_ERR_INPUT,
                     "%s: this is not firmware: it is neither ELF nor Intel HEX.", image->path);
    }
    if (status == TMS_OK && image->flash[0] == 0xFF && image->flash[1] == 0xFF) {
        return tms_fail(error, TMS_ERR_INPUT,
                        "%s: there is no code at address 0, where the MCU starts. Give the "
                        "application, not a bootloader or an EEPROM image.",
                        image->path);
    }
    return status;
}

/* The content with a zero after it, cut soon after FILE_MAX. NULL when out of memory. */
static char *read_stream(FILE *stream, size_t *size) {
    char *content = NULL;
    FILE *copy = open_memstream(&content, size);
    char block[BUFSIZ];
    bool is_copied = copy != NULL;
    for (size_t total = 0, count = 1; is_copied && count > 0 && total <= FILE_MAX; total += count) {
        count = fread(block, 1, sizeof block, stream);
        is_copied = fwrite(block, 1, count, copy) == count;
    }
    if (copy == NULL || fclose(copy) != 0 || !is_copied) {
        free(content);
        return NULL;
    }
    return content;
}

static tms_status read_file(firmware *image, tms_error *error) {
    const char *path = image->path;
    FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    size_t size = 0;
    char *file = stream != NULL ? read_stream(stream, &size) : NULL;
    tms_status status = TMS_OK;
    if (file == NULL || ferror(stream)) {
        status = tms_fail(error, TMS_ERR_IO, "%s: %s.", path, strerror(errno));
    } else if (size > FILE_MAX) {
        status =
            tms_fail(error, TMS_ERR_LIMIT, "%s: at over 64 MB, this is not AVR firmware.", path);
    } else {
        status = parse(image, file, size, error);
    }
    free(file);
    if (stream != NULL) {
        fclose(stream);
    }
    return status;
}

firmware *firmware_read(const char *path, tms_error *error) {
    firmware *image = calloc(1, sizeof *image);
    if (image == NULL) {
        tms_fail(error, TMS_ERR_MEMORY, "Out of memory.");
        return NULL;
    }
    image->path = path;
    memset(image->flash, 0xFF, sizeof image->flash);
    memset(image->eeprom, 0xFF, sizeof image->eeprom);
    if (read_file(image, error) != TMS_OK) {
        free(image);
        return NULL;
    }
    return image;
}
