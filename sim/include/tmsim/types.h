/* The vocabulary that every layer and the public API share. Include <tmsim.h>, not this file. */
#ifndef TMSIM_TYPES_H
#define TMSIM_TYPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__cplusplus)
#define TMS_LINKAGE extern "C"
#else
#define TMS_LINKAGE extern
#endif

#if defined(_WIN32) && defined(TMS_BUILDING_DLL)
#define TMS_API TMS_LINKAGE __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define TMS_API TMS_LINKAGE __attribute__((visibility("default")))
#else
#define TMS_API TMS_LINKAGE
#endif

#if defined(__MINGW32__)
#define TMS_PRINTF(text, first) __attribute__((format(gnu_printf, text, first)))
#elif defined(__GNUC__)
#define TMS_PRINTF(text, first) __attribute__((format(printf, text, first)))
#else
#define TMS_PRINTF(text, first)
#endif

/* A time or a duration in picoseconds. */
typedef uint64_t tms_ps;

#define TMS_NS(n) (UINT64_C(1000) * (n))
#define TMS_US(n) (UINT64_C(1000000) * (n))
#define TMS_MS(n) (UINT64_C(1000000000) * (n))
#define TMS_S(n) (UINT64_C(1000000000000) * (n))
#define TMS_NEVER UINT64_MAX
/* The longest run, 100 days. Two valid times can be added without overflow. */
#define TMS_TIME_MAX TMS_S(8640000)
/* "No such chip, bus, net or LED", where an index is expected. */
#define TMS_NONE SIZE_MAX

typedef enum {
    TMS_OK = 0,
    TMS_STOPPED,         /* the time set by tms_stop_at() was reached; not an error */
    TMS_NACK,            /* no chip acknowledged an I2C byte */
    TMS_ERR_ARGUMENT,    /* a bad name, value or call order */
    TMS_ERR_INPUT,       /* a file that cannot be understood */
    TMS_ERR_IO,          /* a file that cannot be read or written */
    TMS_ERR_LIMIT,       /* one of the documented limits was passed */
    TMS_ERR_MEMORY,      /* out of memory */
    TMS_ERR_UNSUPPORTED, /* built without the library that this needs */
} tms_status;

/* What went wrong, where, and what to do, ready to show to the user. */
typedef struct {
    char message[2048];
} tms_error;

/* What the host does to a net. A released net follows its pull resistor and the chips. */
typedef enum { TMS_LOW, TMS_HIGH, TMS_RELEASED } tms_drive;

/* From `time_ps` on, line n is at bit n of `levels`. Changes in one step are simultaneous. */
typedef struct {
    tms_ps time_ps;
    uint64_t levels;
} tms_step;

/* A place in a script. `file` is NULL when there is none. */
typedef struct {
    const char *file;
    uint32_t line;
} tms_origin;

typedef enum { TMS_BUS_I2C, TMS_BUS_TWOWIRE, TMS_BUS_RZ, TMS_BUS_DMX } tms_bus_kind;

/* What a net does on its bus; enough to match it with a capture's channel or an MCU pin. */
typedef enum {
    TMS_NET_CLOCK,        /* SCL, SCLK */
    TMS_NET_DATA,         /* SDA, DIN, AI */
    TMS_NET_DATA_INVERSE, /* BI. Either of AI and BI is enough. */
    TMS_NET_CONTROL,      /* SDB, ADRI: may be left unconnected */
} tms_net_role;

typedef enum { TMS_NOTE, TMS_WARNING, TMS_ERROR } tms_severity;

/* One entry of the table behind `tmsim explain`. */
typedef struct {
    const char *name;      /* "i2c.low-short" */
    tms_severity severity; /* the worst that it reports */
    const char *summary;   /* one line */
    const char *limit;     /* the datasheet's figure, or our assumption marked as such */
    const char *causes;
    const char *fix;
} tms_rule;

typedef struct {
    const tms_rule *rule;
    tms_severity severity;
    size_t bus;
    size_t chip;        /* the first chip concerned */
    size_t chip_count;  /* how many chips share the cause */
    uint64_t count;     /* how often it happened */
    tms_ps first_ps;    /* when it was first detected */
    tms_ps measured_ps; /* the worst value; TMS_NEVER unless the rule is about a time */
    tms_ps limit_ps;    /* TMS_NEVER likewise */
    tms_origin origin;  /* the script line behind the first occurrence */
    bool allowed;       /* named in tms_allow(), so it does not fail the run */
    char message[320];  /* what was measured, against which limit */
    char advice[480];   /* what the chip does as a result, and what to change */
} tms_finding;

/* The worst value seen for one timing limit, broken or not. */
typedef struct {
    const tms_rule *rule;
    const char *name; /* "SCL low" */
    size_t bus;
    size_t chip; /* the chip whose limit this is */
    bool is_maximum;
    tms_ps limit_ps;
    tms_ps worst_ps;
    tms_ps at_ps;
    int64_t room_ps;      /* negative when the limit is broken */
    tms_ps resolution_ps; /* `worst_ps` is known only to within this */
} tms_margin;

typedef enum {
    TMS_EVENT_BEGIN, /* a transfer begins: START, the first pulse of a frame, the end of a break */
    TMS_EVENT_DATA,  /* a byte, a DMX slot or a 32-bit word has arrived */
    TMS_EVENT_MEANING, /* what `chip` made of the data, in `text` */
    TMS_EVENT_END,     /* the transfer is over */
    TMS_EVENT_FAULT,   /* a check tripped. The findings fold these by cause, and may drop some. */
} tms_event_kind;

/* Events arrive in time order. Pointers in them last until the callback returns. */
typedef struct {
    tms_event_kind kind;
    tms_ps time_ps;
    tms_ps start_ps; /* DATA: where the byte began. BEGIN and END: where the transfer began. */
    size_t bus;
    size_t chip;       /* TMS_NONE when it concerns the whole bus */
    uint32_t index;    /* DATA: position in the transfer; 0 is the I2C address or DMX start code */
    uint32_t value;    /* DATA */
    uint8_t bits;      /* DATA: 8 or 32 */
    bool acknowledged; /* DATA, on I2C */
    const char *text;  /* MEANING: "0x47: scan 8 grids". END: a remark. Never NULL. */
    const tms_rule *rule;  /* FAULT */
    tms_severity severity; /* FAULT */
    tms_origin origin;
} tms_event;

/* Each callback's calls come in time order, may be NULL, and must not call back into the board,
 * except for names and types. A chip can report twice at one instant; the later word stands. */
typedef struct {
    /* `pins` is the chip's whole pin word, `changed` the watched pins that changed. */
    void (*on_pins)(void *user, tms_ps time_ps, size_t chip, uint32_t pins, uint32_t changed);
    void (*on_event)(void *user, const tms_event *event);
    /* Everything that the host does: `step` has the level it gives each net, without ACKs. */
    void (*on_host)(void *user, const tms_step *step);
    /* tms_chip_set(), or a power cycle as the key "power" on chip TMS_NONE. */
    void (*on_setting)(void *user, tms_ps time_ps, size_t chip, const char *key, double value);
    void *user;
} tms_observer;

/* What one LED gave over a measured interval. */
typedef struct {
    tms_ps on_ps;        /* exact: the sum of its pulses */
    double charge_ma_ps; /* on-time x current; divide by the interval for the mean current */
} tms_light;

typedef enum {
    TMS_PIN_INPUT,
    TMS_PIN_ROW,    /* GRID1, GR0 */
    TMS_PIN_COLUMN, /* SEG1, SG0, OUT4, OUTR */
    TMS_PIN_LINK,   /* DO, ADRO */
} tms_pin_role;

typedef struct {
    const char *name; /* the datasheet's */
    tms_pin_role role;
    bool active_low; /* a sinking output reads 0 when on */
} tms_pin;

/* A line of reference text: an option or a command. */
typedef struct {
    const char *name;
    const char *text;
} tms_entry;

/* A kind of chip. LED n is at row n / columns, column n % columns. */
typedef struct {
    const char *name;  /* "tm2665" */
    const char *title; /* "TM2665" */
    const char *summary;
    tms_bus_kind bus;
    uint8_t i2c_address; /* 7 bits; 0 on other buses */
    uint8_t rows;        /* 1 for a chip that does not scan */
    uint8_t columns;
    uint8_t level_max;   /* 255, or 1 for an on/off chip */
    bool is_rgb;         /* its three columns are the red, green and blue of one pixel */
    const tms_pin *pins; /* pin n is bit n of a pin word: inputs, columns, rows, then links */
    size_t pin_count;
    const tms_entry *commands;
    size_t command_count;
} tms_type;

/* One field of a chip's state, under the datasheet's name. */
typedef struct {
    const char *name; /* "GR_N" */
    uint32_t value;
    char meaning[64]; /* "scan 8 grids" */
} tms_register;

#define TMS_LEDS_MAX 128
#define TMS_REGISTERS_MAX 32
#define TMS_CHIPS_MAX 16384
#define TMS_BUSES_MAX 16

#endif
