/* The supported microcontrollers: what their datasheets say and simavr does not know. */
#ifndef TMS_AVR_MCU_H
#define TMS_AVR_MCU_H

#include <tmsim.h>

/* A pin is 8 x its port + its bit, with port A as 0. */
typedef uint8_t pin_id;

enum { PORTS_MAX = 12, PINS_MAX = 8 * PORTS_MAX, NO_PIN = 0xFF, USARTS_MAX = 4, TIMERS_MAX = 6 };

/* Some bits of the register at a data address. */
typedef struct {
    uint16_t address;
    uint8_t mask;
} register_bits;

/* The generations of the core's control registers. */
typedef struct {
    register_bits sleep_enable;
    register_bits sleep_mode; /* every mode but 0 stops the timers' clock */
    register_bits pull_up_disable;
    register_bits clock_prescaler;
    bool pin_write_toggles;
} mcu_controls;

/* Pins are written as port and bit ("C5"), and are NULL where the function is absent. */
typedef struct {
    const char *txd, *rxd, *xck;
} usart_pins;

/* Parts that differ only in the size of their memories. */
typedef struct {
    const char *const *names;
    const mcu_controls *controls;
    const char *scl, *sda;
    const char *sck, *mosi, *miso; /* of the SPI, or the USI's USCK, DO and DI */
    usart_pins usarts[USARTS_MAX];
    const char *timer_outputs[TIMERS_MAX]; /* OCnA, OCnB and OCnC run together */
    uint16_t usi_control;                  /* USICR, or 0 */
    const char *arduino_digital;           /* D0, D1, ... run together */
    const char *arduino_analog;            /* A0, A1, ... */
} mcu_family;

typedef struct {
    const char *name;
    const mcu_family *family;
} mcu;

/* In any letter case. `error` may be NULL. */
tms_status mcu_find(const char *name, mcu *found, tms_error *error);

/* A pin of the table above; NO_PIN for NULL. */
pin_id mcu_pin(const char *port_and_bit);
/* The nth of several pins that are run together; NO_PIN past the end. */
pin_id mcu_listed_pin(const char *list, size_t index);
/* "PB0", or Arduino's "D8", "8" or "A4"; NO_PIN when it is none of those. */
pin_id mcu_parse_pin(const mcu *part, const char *name);
tms_words mcu_pin_name(pin_id pin);                   /* "PB0" */
tms_words mcu_pin_label(const mcu *part, pin_id pin); /* "PB0 (D8)" */

#endif
