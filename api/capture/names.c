#include "api/capture/names.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tmsim/text.h"

enum { WORD_SIZE = 32, LISTED_MAX = 16 };

/* As plain() writes them, between spaces. */
static const struct {
    tms_bus_kind bus;
    const char *pin;
    const char *aliases;
    const char *generic;
} other_names[] = {
    {TMS_BUS_I2C, "SCL", " i2cscl i2cclk i2cclock sclk sck ", " clk clock "},
    {TMS_BUS_I2C, "SDA", " i2csda i2cdata sdat dio sdio ", " data dat din "},
    {TMS_BUS_I2C, "SDB", " shutdown shdn nsdb ", ""},
    {TMS_BUS_TWOWIRE, "SCLK", " scl sck ", " clk clock "},
    {TMS_BUS_TWOWIRE, "DIN", " dio sda sdi sdio datain ", " data dat di mosi "},
    {TMS_BUS_RZ, "DIN", " datain leddata ws2811 ws2812 ws2812b ws281x sk6812 neopixel ",
     " data dat di dio sdi "},
    {TMS_BUS_DMX, "AI", " dmx dmx+ dmx512 dmxa dmxp dmxin dmxdata d+ data+ a+ rs485a ",
     " a data din rx tx "},
    {TMS_BUS_DMX, "BI", " dmx- dmxb dmxn dmxinv dmxinverse dmxinverted d- data- b- rs485b ", " b "},
    {TMS_BUS_DMX, "ADRI", " adrin addrin ", ""},
};

void tms_append(tms_error *message, const char *format, ...) {
    const size_t size = strlen(message->message);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message->message + size, sizeof message->message - size, format, arguments);
    va_end(arguments);
}

static bool is_letter(char c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

typedef struct {
    char text[WORD_SIZE];
} word;

/* Lower case, without punctuation but for a sign at the end, and between spaces: " dmx+ ". */
static word plain(const char *name, size_t size) {
    word out = {" "};
    size_t used = 1;
    for (size_t i = 0; i < size && used < WORD_SIZE - 2; i++) {
        const char c = name[i];
        if (is_letter(c) || is_digit(c)) {
            out.text[used++] = (char)(c | 0x20);
        } else if ((c == '+' || c == '-') && !is_letter(name[i + 1]) && !is_digit(name[i + 1])) {
            out.text[used++] = c;
        }
    }
    out.text[used] = ' ';
    return out;
}

static tms_likeness likeness_of_word(const tms_net_info *net, tms_bus_kind bus, const char *name,
                                     size_t size) {
    const word own = plain(name, size);
    if (strcmp(own.text, plain(net->pin, strlen(net->pin)).text) == 0) {
        return TMS_NAME_PIN;
    }
    for (size_t i = 0; i < sizeof other_names / sizeof other_names[0]; i++) {
        if (other_names[i].bus == bus && strcmp(other_names[i].pin, net->pin) == 0) {
            return strstr(other_names[i].aliases, own.text) != NULL   ? TMS_NAME_ALIAS
                   : strstr(other_names[i].generic, own.text) != NULL ? TMS_NAME_GENERIC
                                                                      : TMS_NAME_UNRELATED;
        }
    }
    return TMS_NAME_UNRELATED;
}

/* Whether `tail` is the whole name, or the name without some of its outer scopes. */
static bool ends_with(const char *name, const char *tail) {
    const size_t size = strlen(name);
    const size_t tail_size = strlen(tail);
    if (tail_size > size || !tms_same_name(name + size - tail_size, tail)) {
        return false;
    }
    return tail_size == size || strchr("./", name[size - tail_size - 1]) != NULL;
}

static bool is_in_scope(const char *name, const char *scope, const char *pin) {
    char tail[128];
    snprintf(tail, sizeof tail, "%s.%s", scope, pin);
    return ends_with(name, tail);
}

static const char *without_scopes(const char *name) {
    const char *leaf = name;
    for (const char *p = name; *p != '\0'; p++) {
        leaf = (*p == '.' || *p == '/') && p[1] != '\0' && !is_digit(p[1]) ? p + 1 : leaf;
    }
    return leaf;
}

tms_likeness tms_name_likeness(const tms_board *board, const tms_net_info *net, const char *name) {
    const tms_bus_info *const bus = tms_bus_at(board, net->bus);
    const char *leaf = without_scopes(name);
    const tms_likeness whole = likeness_of_word(net, bus->kind, leaf, strlen(leaf));
    if (whole == TMS_NAME_PIN &&
        (is_in_scope(name, tms_chip_name(board, bus->first_chip), net->pin) ||
         (tms_bus_count(board) > 1 && is_in_scope(name, bus->name, net->pin)))) {
        return TMS_NAME_SCOPED;
    }
    while (whole == TMS_NAME_UNRELATED && *leaf != '\0') {
        size_t size = 0;
        while (is_letter(leaf[size])) {
            size++;
        }
        if (size > 1 && likeness_of_word(net, bus->kind, leaf, size) != TMS_NAME_UNRELATED) {
            return TMS_NAME_HINT;
        }
        leaf += size > 0 ? size : 1;
    }
    return whole;
}

/* The number in an analyser's default name, such as "D3" or "Channel 3", or -1. */
static long default_number(const char *name) {
    const word own = plain(name, strlen(name));
    const size_t digits_at = strcspn(own.text, "0123456789");
    char *end = NULL;
    const long number = strtol(own.text + digits_at, &end, 10);
    const word stem = plain(own.text, digits_at);
    const bool is_default =
        digits_at == 1 || strstr(" d ch channel dio digital ", stem.text) != NULL;
    return is_default && strcmp(end, " ") == 0 ? number : -1;
}

/* Ways in which typed text may mean a channel; the first that fits any channel decides. */
typedef enum { EXACTLY, IN_ANY_CASE, WITHOUT_SCOPES, BY_NUMBER, WAY_COUNT } way;

static bool means(const char *typed, const char *name, way how) {
    if (how == BY_NUMBER) {
        const long number = *typed != '@' ? default_number(typed) : -1;
        return number >= 0 && number == default_number(without_scopes(name));
    }
    return how == EXACTLY       ? strcmp(typed, name) == 0
           : how == IN_ANY_CASE ? tms_same_name(typed, name)
                                : ends_with(name, typed);
}

/* Finds the first two different signals that the text may mean; TMS_NONE for fewer. */
static void find_meanings(const tms_reader *reader, const char *typed, size_t found[2]) {
    found[0] = TMS_NONE;
    found[1] = TMS_NONE;
    for (way how = EXACTLY; how < WAY_COUNT && found[0] == TMS_NONE; how++) {
        for (size_t i = 0; i < reader->channel_count && found[1] == TMS_NONE; i++) {
            if (!means(typed, reader->channels[i].name, how)) {
                continue;
            }
            if (found[0] == TMS_NONE) {
                found[0] = i;
            } else if (i - reader->channels[i].alias_back !=
                       found[0] - reader->channels[found[0]].alias_back) {
                found[1] = i;
            }
        }
    }
}

/* The shortest text that means the channel and no other: "@N" is the Nth of the file. */
static void name_uniquely(const tms_reader *reader, size_t channel, char *text, size_t size) {
    const char *const name = reader->channels[channel].name;
    const char *const choices[] = {without_scopes(name), name};
    for (size_t i = 0; i < 2; i++) {
        size_t found[2];
        snprintf(text, size, "%s", choices[i]);
        tms_make_printable(text);
        find_meanings(reader, text, found);
        if (found[0] == channel && found[1] == TMS_NONE && strchr(text, '\'') == NULL) {
            return;
        }
    }
    snprintf(text, size, "@%zu", channel + 1);
}

tms_pin_option tms_name_pin_option(const tms_capture *capture, const char *pin, size_t channel) {
    char name[128];
    name_uniquely(capture->reader, channel, name, sizeof name);
    bool needs_quotes = false;
    for (const char *p = name; *p != '\0'; p++) {
        needs_quotes =
            needs_quotes || !(is_letter(*p) || is_digit(*p) || strchr("_.+-/@:", *p) != NULL);
    }
    const char *const quote = needs_quotes ? "'" : "";
    tms_pin_option option;
    snprintf(option.text, sizeof option.text, "--pin %s%s=%s%s", quote, pin, name, quote);
    return option;
}

static tms_status refuse_unknown(const tms_capture *capture, const char *typed) {
    const tms_reader *const reader = capture->reader;
    tms_suggestion nearest = {.typed = typed};
    tms_error list = {""};
    for (size_t i = 0; i < reader->channel_count; i++) {
        const char *const name = reader->channels[i].name;
        tms_suggest(&nearest, name);
        tms_suggest(&nearest, without_scopes(name));
        if (i < LISTED_MAX) {
            tms_append(&list, "%s'%.80s'", i > 0 ? ", " : "", name);
        }
    }
    if (reader->channel_count > LISTED_MAX) {
        tms_append(&list, " and %zu more, which 'tmsim info' lists",
                   reader->channel_count - LISTED_MAX);
    }
    return tms_fail(capture->error, TMS_ERR_ARGUMENT,
                    "%s: there is no channel '%.100s'.%s The channels are %s.", capture->name,
                    typed, nearest.hint, list.message);
}

tms_status tms_name_find_channel(const tms_capture *capture, const char *typed, size_t *channel) {
    const tms_reader *const reader = capture->reader;
    size_t found[2];
    find_meanings(reader, typed, found);
    *channel = found[0];
    if (found[1] != TMS_NONE) {
        char names[2][128];
        name_uniquely(reader, found[0], names[0], sizeof names[0]);
        name_uniquely(reader, found[1], names[1], sizeof names[1]);
        return tms_fail(
            capture->error, TMS_ERR_ARGUMENT,
            "%s: more than one channel is called '%.100s'. Give --pin one of them, such "
            "as '%s' or '%s'.",
            capture->name, typed, names[0], names[1]);
    }
    if (found[0] != TMS_NONE || tms_same_name(typed, "none")) {
        return TMS_OK;
    }
    char *end = NULL;
    const unsigned long place = *typed == '@' ? strtoul(typed + 1, &end, 10) : 0;
    if (place >= 1 && place <= reader->channel_count && *end == '\0') {
        *channel = place - 1;
        return TMS_OK;
    }
    return refuse_unknown(capture, typed);
}
