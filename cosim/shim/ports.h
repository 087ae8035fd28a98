/* The microcontroller's pins and serial peripherals, and the wires from them to the board. */
#ifndef TMS_SHIM_PORTS_H
#define TMS_SHIM_PORTS_H

#include "cosim/shim/mcu.h"

/* What a pin or a peripheral does to its wire. */
typedef enum { TMS_LINE_RELEASED, TMS_LINE_PULLED_UP, TMS_LINE_LOW, TMS_LINE_HIGH } tms_line_state;

TMS_LINKAGE void tms_wiring_attach(void);
TMS_LINKAGE void tms_wiring_reset(void);
/* Warns of a bus that got nothing while pins that lead nowhere were moving. */
TMS_LINKAGE void tms_wiring_review(void);

/* Sets pins `first` + n, for each bit n of `mask`, to outputs[n] at one instant. A pin that drives
 * its wire overrides a peripheral on it. */
TMS_LINKAGE void tms_gpio_set(size_t first, uint32_t mask, const tms_line_state *outputs);
/* Bit n is the level of pin `first` + n. */
TMS_LINKAGE uint32_t tms_gpio_levels(size_t first, size_t count);

/* The bus that a port is wired to, or TMS_NONE. With `may_take`, a port that has none takes the
 * first free bus of its kind: DMX for a UART, return-to-zero for SPI. */
TMS_LINKAGE size_t tms_port_bus(size_t port, bool may_take);
/* Joins a port to whatever the user has wired to its usual pins. */
TMS_LINKAGE void tms_port_follow_pins(size_t port);
TMS_LINKAGE void tms_port_set(size_t port, tms_line_state data, tms_line_state clock);

typedef enum { TMS_PARITY_NONE, TMS_PARITY_EVEN, TMS_PARITY_ODD } tms_parity;

typedef struct {
    double rate_hz;
    uint8_t data_bits;
    tms_parity parity; /* UART */
    uint8_t stop_bits; /* UART */
    uint8_t spi_mode;  /* 0 to 3 */
    bool is_lsb_first; /* SPI */
} tms_frame_format;

/* Hands a UART or an SPI port its next word, or returns false when the last one is out. */
typedef bool (*tms_word_source)(void *user, uint16_t *word);

/* A new format acts at once, even in the middle of a word. NULL switches the port off. */
TMS_LINKAGE void tms_shifter_configure(size_t port, const tms_frame_format *format);
/* Sends the words of `source` in the background, after what is under way. */
TMS_LINKAGE void tms_shifter_start(size_t port, tms_word_source source, void *user);
/* Drops the source; the word under way still goes out. */
TMS_LINKAGE void tms_shifter_abort(size_t port);
/* A UART holds its line low for `bits`, then sends its stop bits. */
TMS_LINKAGE void tms_shifter_send_break(size_t port, uint8_t bits);
TMS_LINKAGE bool tms_shifter_is_busy(size_t port);
/* Lets time pass to the port's next edge, or to the end of all that it has to send. */
TMS_LINKAGE void tms_shifter_wait_edge(size_t port);
TMS_LINKAGE void tms_shifter_flush(size_t port);
TMS_LINKAGE bool tms_shifters_idle(void);
/* The same, for the ports that are wired to the board. */
TMS_LINKAGE bool tms_wired_shifters_idle(void);
TMS_LINKAGE void tms_shifters_reset(void);

typedef enum { TMS_I2C_DONE, TMS_I2C_ADDRESS_REFUSED, TMS_I2C_DATA_REFUSED } tms_i2c_result;

/* One message. A refused byte ends it with a STOP. */
typedef struct {
    double rate_hz;
    uint8_t address;  /* as on the wire, but the R/W bit is set from `incoming` */
    bool omits_start; /* it goes on from a message that had no STOP */
    bool omits_stop;
    uint8_t prefix[4]; /* a register address, sent first; a read then has a repeated START */
    size_t prefix_size;
    const uint8_t *outgoing;
    uint8_t *incoming;
    size_t size;
} tms_i2c_message;

TMS_LINKAGE tms_i2c_result tms_port_i2c(size_t port, const tms_i2c_message *message);

#endif
