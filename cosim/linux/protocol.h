/* What the preloaded library and tmsim-exec say to each other, in packets on a Unix socket.
 *
 * An open /dev/i2c-N is a connection, so the kernel carries it through dup, fork and exec, and
 * tmsim-exec keeps its slave address. Every other request has a connection of its own and names the
 * device by its inode, so threads and processes never get each other's replies. */
#ifndef TMS_LINUX_PROTOCOL_H
#define TMS_LINUX_PROTOCOL_H

#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdint.h>

/* Both are in one private folder. */
#define TMS_SOCKET_NAME "socket"
#define TMS_PRELOAD_NAME "preload.so"

enum {
    TMS_MESSAGE_MAX = 8192,  /* the kernel's limit for one message */
    TMS_PAYLOAD_MAX = 65536, /* ours, for all the messages of one transfer */
    TMS_NS_PER_S = 1000000000,
};

typedef enum {
    TMS_ASK_NUMBER,   /* `code`: an I2C bus, counted from 0. The reply is its N. */
    TMS_ASK_EXISTS,   /* `code`: the N of /dev/i2c-N */
    TMS_ASK_OPEN,     /* the same, and `value`: the access mode */
    TMS_ASK_SET,      /* `code`: an ioctl that takes a number; `value`: the number */
    TMS_ASK_WRITE,    /* payload: the bytes */
    TMS_ASK_READ,     /* `value`: how many */
    TMS_ASK_TRANSFER, /* `value` tms_wire_message, then the bytes to write */
    TMS_ASK_SMBUS,    /* payload, and the reply's: a tms_wire_smbus */
    TMS_ASK_CLOCK,    /* `code`: a tms_wire_clock */
    TMS_ASK_SLEEP,  /* the same, and `value`: until when, in ns. Answered at once, and when over */
    TMS_ASK_HOLD,   /* likewise, but it only keeps others from sleeping past that time */
    TMS_ASK_EXPIRE, /* after a hold: the real wait has timed out, so its time has come */
} tms_wire_kind;

typedef enum {
    TMS_CLOCK_FROM_NOW, /* in a deadline; read as a clock, it is the board's time */
    TMS_CLOCK_MONOTONIC,
    TMS_CLOCK_REALTIME,
    TMS_CLOCK_COUNT,
} tms_wire_clock;

typedef struct {
    uint32_t kind;
    uint32_t code;
    uint64_t value;
    uint64_t device;
    int64_t thread;
} tms_wire_request;

/* A reply is an int64_t, a negated errno if negative, and then any bytes that were read. For a
 * clock it is the time, for a sleep the board's time at its end, and for a hold the time left. */

typedef struct {
    uint16_t address;
    uint16_t flags;
    uint16_t size;
} tms_wire_message;

typedef struct {
    uint32_t size; /* I2C_SMBUS_BYTE and so on */
    uint8_t read_write;
    uint8_t command;
    union i2c_smbus_data data;
} tms_wire_smbus;

#endif
