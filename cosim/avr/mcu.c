#include "mcu.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})

static const mcu_controls mega = {{0x53, 0x01}, {0x53, 0x0E}, {0x55, 0x10}, {0x61, 0x0F}, true};
static const mcu_controls first_mega = {{0x55, 0x80}, {0x55, 0x70}, {0x50, 0x04}, {0}, false};
static const mcu_controls mega16 = {{0x55, 0x40}, {0x55, 0xB0}, {0x50, 0x04}, {0}, false};
static const mcu_controls tiny = {{0x55, 0x20}, {0x55, 0x18}, {0x55, 0x40}, {0x46, 0x0F}, true};

static const char uno_digital[] = "D0D1D2D3D4D5D6D7B0B1B2B3B4B5C0C1C2C3C4C5";
static const char uno_analog[] = "C0C1C2C3C4C5";

/* clang-format off */
#define PINS_OF_THE_MEGA32 .scl = "C0", .sda = "C1", .sck = "B7", .mosi = "B5", .miso = "B6", \
    .usarts = {{"D1", "D0", "B0"}}, .timer_outputs = {"B3", "D5D4", "D7"}

static const mcu_family families[] = {
    {.names = NAMES("atmega328p", "atmega328", "atmega168", "atmega168p", "atmega168pa", "atmega88",
                    "atmega88p", "atmega88pa", "atmega48", "atmega48p", "atmega48pa"),
     .controls = &mega, .scl = "C5", .sda = "C4", .sck = "B5", .mosi = "B3", .miso = "B4",
     .usarts = {{"D1", "D0", "D4"}}, .timer_outputs = {"D6D5", "B1B2", "B3D3"},
     .arduino_digital = uno_digital, .arduino_analog = uno_analog},
    {.names = NAMES("atmega2560", "atmega1280"),
     .controls = &mega, .scl = "D0", .sda = "D1", .sck = "B1", .mosi = "B2", .miso = "B3",
     .usarts = {{"E1", "E0", "E2"}, {"D3", "D2", "D5"}, {"H1", "H0", "H2"}, {"J1", "J0", "J2"}},
     .timer_outputs = {"B7G5", "B5B6B7", "B4H6", "E3E4E5", "H3H4H5", "L3L4L5"},
     .arduino_digital = "E0E1E4E5G5E3H3H4H5H6B4B5B6B7J1J0H1H0D3D2D1D0A0A1A2A3A4A5A6A7C7C6C5C4C3C2"
                        "C1C0D7G2G1G0L7L6L5L4L3L2L1L0B3B2B1B0F0F1F2F3F4F5F6F7K0K1K2K3K4K5K6K7",
     .arduino_analog = "F0F1F2F3F4F5F6F7K0K1K2K3K4K5K6K7"},
    {.names = NAMES("atmega32u4"),
     .controls = &mega, .scl = "D0", .sda = "D1", .sck = "B1", .mosi = "B2", .miso = "B3",
     .usarts = {[1] = {"D3", "D2", "D5"}}, .timer_outputs = {"B7D0", "B5B6", NULL, "C6"},
     .arduino_digital = "D2D3D1D0D4C6D7E6B4B5B6B7D6C7B3B1B2B0F7F6F5F4F1F0",
     .arduino_analog = "F7F6F5F4F1F0D4D7B4B5B6D6"},
    {.names = NAMES("atmega1284p", "atmega1284", "atmega644p", "atmega644", "atmega324p",
                    "atmega324pa", "atmega324a", "atmega164p", "atmega164pa"),
     .controls = &mega, .scl = "C0", .sda = "C1", .sck = "B7", .mosi = "B5", .miso = "B6",
     .usarts = {{"D1", "D0", "B0"}, {"D3", "D2", "D4"}},
     .timer_outputs = {"B3B4", "D5D4", "D7D6", "B6B7"}},
    {.names = NAMES("atmega8"),
     .controls = &first_mega, .scl = "C5", .sda = "C4", .sck = "B5", .mosi = "B3", .miso = "B4",
     .usarts = {{"D1", "D0", "D4"}}, .timer_outputs = {NULL, "B1B2", "B3"},
     .arduino_digital = uno_digital, .arduino_analog = uno_analog},
    {.names = NAMES("atmega32"), .controls = &first_mega, PINS_OF_THE_MEGA32},
    {.names = NAMES("atmega16"), .controls = &mega16, PINS_OF_THE_MEGA32},
    {.names = NAMES("attiny85", "attiny45", "attiny25"),
     .controls = &tiny, .usi_control = 0x2D, .sck = "B2", .mosi = "B1", .miso = "B0",
     .timer_outputs = {"B0B1"}, .arduino_digital = "B0B1B2B3B4B5", .arduino_analog = "B5B2B4B3"},
    {.names = NAMES("attiny84", "attiny44", "attiny24"),
     .controls = &tiny, .usi_control = 0x2D, .sck = "A4", .mosi = "A5", .miso = "A6",
     .timer_outputs = {"B2A7", "A6A5"}},
    {.names = NAMES("attiny13", "attiny13a"),
     .controls = &tiny, .timer_outputs = {"B0B1"}, .arduino_digital = "B0B1B2B3B4B5"},
};
/* clang-format on */

tms_status mcu_find(const char *name, mcu *found, tms_error *error) {
    tms_suggestion suggestion = {.typed = name};
    char known[512] = "";
    size_t used = 0;
    for (size_t i = 0; i < sizeof families / sizeof families[0]; i++) {
        for (const char *const *each = families[i].names; *each != NULL; each++) {
            if (tms_same_name(name, *each)) {
                *found = (mcu){*each, &families[i]};
                return TMS_OK;
            }
            tms_suggest(&suggestion, *each);
            if (used < sizeof known) {
                used += (size_t)snprintf(known + used, sizeof known - used, " %s", *each);
            }
        }
    }
    return tms_fail(error, TMS_ERR_ARGUMENT, "unknown MCU '%s'.%s\nThe MCUs are:%s", name,
                    suggestion.hint, known);
}

pin_id mcu_pin(const char *port_and_bit) {
    if (port_and_bit == NULL) {
        return NO_PIN;
    }
    const int port = toupper((unsigned char)port_and_bit[0]) - 'A';
    const int bit = port_and_bit[1] - '0';
    return port >= 0 && port < PORTS_MAX && bit >= 0 && bit < 8 ? (pin_id)(8 * port + bit) : NO_PIN;
}

static size_t list_length(const char *list) {
    return list != NULL ? strlen(list) / 2 : 0;
}

pin_id mcu_listed_pin(const char *list, size_t index) {
    return index < list_length(list) ? mcu_pin(list + 2 * index) : NO_PIN;
}

static pin_id numbered_pin(const char *list, const char *number) {
    char *end = NULL;
    const unsigned long index = strtoul(number, &end, 10);
    return isdigit((unsigned char)number[0]) && *end == '\0' ? mcu_listed_pin(list, index) : NO_PIN;
}

pin_id mcu_parse_pin(const mcu *part, const char *name) {
    switch (toupper((unsigned char)name[0])) {
    case 'P':
        return strlen(name) == 3 ? mcu_pin(name + 1) : NO_PIN;
    case 'A':
        return numbered_pin(part->family->arduino_analog, name + 1);
    case 'D':
        return numbered_pin(part->family->arduino_digital, name + 1);
    default:
        return numbered_pin(part->family->arduino_digital, name);
    }
}

tms_words mcu_pin_name(pin_id pin) {
    tms_words name;
    snprintf(name.text, sizeof name.text, "P%c%d", 'A' + pin / 8, pin % 8);
    return name;
}

static size_t position_in(const char *list, pin_id pin) {
    for (size_t i = 0; i < list_length(list); i++) {
        if (mcu_pin(list + 2 * i) == pin) {
            return i;
        }
    }
    return TMS_NONE;
}

tms_words mcu_pin_label(const mcu *part, pin_id pin) {
    /* Boards print the digital number up to D13, and the analogue one beyond. */
    const size_t digital = position_in(part->family->arduino_digital, pin);
    const size_t analog = position_in(part->family->arduino_analog, pin);
    const bool is_analog = analog != TMS_NONE && digital > 13;
    tms_words label = mcu_pin_name(pin);
    if (digital != TMS_NONE) {
        snprintf(label.text, sizeof label.text, "%s (%c%zu)", mcu_pin_name(pin).text,
                 is_analog ? 'A' : 'D', is_analog ? analog : digital);
    }
    return label;
}
