/* The MCU's pins: who drives each, what that does to the board's nets, and what reads back. */
#ifndef TMS_AVR_PORTS_H
#define TMS_AVR_PORTS_H

#include <avr_ioport.h>

#include "core.h"

enum { NETS_MAX = 64, QUEUE_SIZE = 256 };

enum { SETS_VALUE = 1, VALUE_HIGH = 2, SETS_DIRECTION = 4, DIRECTION_OUT = 8 };

/* How a peripheral overrides a pin's PORT and DDR bits. */
typedef enum {
    PIN_FREE = 0,
    PIN_LOW_IF_OUTPUT = SETS_VALUE, /* DDR still gives the direction */
    PIN_HIGH_IF_OUTPUT = SETS_VALUE | VALUE_HIGH,
    PIN_INPUT = SETS_VALUE | SETS_DIRECTION,
    PIN_LOW = PIN_INPUT | DIRECTION_OUT,
    PIN_HIGH = PIN_LOW | VALUE_HIGH,
} pin_override;

/* What a peripheral has sent through a pin. */
enum { SENT_TWI = 1, SENT_SERIAL = 2, SENT_FAST_SERIAL = 4, SENT_SPI_CLOCK = 8 };

/* The evidence for choosing pins. A pin that nothing drives counts as high. */
typedef struct {
    uint64_t edges;
    uint64_t quick_edges;  /* so soon after the last as to be data, not a blinking LED */
    uint64_t narrow_highs; /* as narrow as return-to-zero bits */
    uint64_t last_cycle;
    uint8_t sent;
} pin_activity;

typedef struct ports ports;

/* Each byte has a bit for each pin. */
typedef struct {
    ports *owner;
    const avr_ioport_t *io; /* NULL if the MCU has no such port */
    const uint8_t *latch, *ddr;
    uint32_t overrides; /* four such bytes, one for each bit of a pin_override */
    uint8_t driven;
    uint8_t high; /* driven high, or pulled up */
    uint8_t levels_before;
    uint64_t change_cycle;
    uint8_t wired;
    uint8_t overruled; /* PORT was changed while a peripheral had the pin */
    uint64_t nets[8];
} port;

struct ports {
    device clocked;
    core *cpu;
    tms_board *board; /* NULL until pins are wired */
    uint64_t pulled_nets;
    uint64_t quick_cycles, narrow_cycles;
    uint32_t stale; /* a bit for each port that has changes to apply */
    void (*after_write)(void *watcher, uint64_t cycle); /* to PORT or DDR; may be NULL */
    void *watcher;
    port each[PORTS_MAX];
    pin_activity activity[PINS_MAX];
    /* Changes wait here until somebody looks at the board, which takes them faster together. */
    size_t queued;
    tms_net_change queue[QUEUE_SIZE];
};

void ports_attach(ports *pins, core *cpu);
bool ports_has(const ports *pins, pin_id pin);
void ports_wire(ports *pins, pin_id pin, tms_board *board, size_t net);

static inline bool ports_is_wired(const ports *pins, pin_id pin) {
    return pins->each[pin / 8].wired >> pin % 8 & 1;
}

/* Overrides take effect together, at the next ports_apply(). */
static inline void ports_override(ports *pins, pin_id pin, pin_override how) {
    const uint32_t lowest_bits = 0x01010101;
    const uint32_t spread = how * UINT32_C(0x00204081) & lowest_bits; /* bit n goes to bit 8n */
    port *bank = &pins->each[pin / 8];
    const uint32_t before = bank->overrides;
    bank->overrides = (before & ~(lowest_bits << pin % 8)) | spread << pin % 8;
    pins->stale |= (uint32_t)(bank->overrides != before) << pin / 8;
}

void ports_apply(ports *pins, uint64_t cycle);
/* Hands the board all that was applied. */
void ports_flush(ports *pins);
/* Inverts a PORT bit. */
void ports_toggle(ports *pins, pin_id pin, uint64_t cycle);
/* The level on the pin, which a chip may be pulling low. */
bool ports_level(ports *pins, pin_id pin, uint64_t cycle);

#endif
