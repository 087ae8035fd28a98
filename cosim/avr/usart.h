/* A USART's transmitter, asynchronous or as an SPI master. Nothing is ever sent to its receiver. */
#ifndef TMS_AVR_USART_H
#define TMS_AVR_USART_H

#include <avr_uart.h>

#include "console.h"
#include "shifter.h"

typedef struct {
    device clocked;
    core *cpu;
    ports *pins;
    avr_uart_t *io;
    pin_id txd;
    /* UCSRC and UBRRH are kept here, as the first ATmegas give them one address. */
    uint8_t format, rate_high;
    uint32_t step_cycles; /* a bit, or half of one in SPI mode */
    uint16_t buffer;      /* waits while UDRE is clear */
    bool is_sending;
    bool is_spi_frame;
    uint8_t character;
    uint32_t frame; /* the bit on the pin and those to come, under a closing 1 */
    shifter shift;
    uint32_t unread;          /* bytes received in SPI mode */
    occurrences rate_changes; /* in the middle of a frame */
    console terminal;
} usart;

/* `prints` gets what is sent while TXD is wired to no chip; it may be NULL. */
void usart_attach(usart *unit, core *cpu, ports *pins, avr_uart_t *io, FILE *prints);

#endif
