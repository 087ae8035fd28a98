/* What the parts of the STM32 shim share. */
#ifndef TMS_STM32_PARTS_H
#define TMS_STM32_PARTS_H

#include <tmsim_hal.h>

#include "cosim/shim/ports.h"

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Defines one of the HAL's callbacks, for firmware that does not. */
#define DEFAULT_CALLBACK(name, handle_type, handle)                     \
    __attribute__((weak)) void name(                                    \
        handle_type *handle) { /* NOLINT(bugprone-macro-parentheses) */ \
        (void)(handle);                                                 \
    }

/* Where each kind starts in the family's table of ports. */
enum {
    FIRST_UART = 0,
    FIRST_SPI = FIRST_UART + COUNT_OF(tms_stm32_uart),
    FIRST_I2C = FIRST_SPI + COUNT_OF(tms_stm32_spi),
    PORT_COUNT = FIRST_I2C + COUNT_OF(tms_stm32_i2c),
    PINS_PER_GPIO = 16,
};

/* Answers a call on a handle that is not ready: busy, or never initialised. */
HAL_StatusTypeDef tms_stm32_refuse(bool is_reset, const char *init_name);
/* When a HAL timeout that starts now runs out; TMS_NEVER for HAL_MAX_DELAY. */
tms_ps tms_stm32_deadline(uint32_t timeout_ms);
void tms_stm32_warn_of_timeout(size_t port, uint32_t timeout_ms);
/* A bus clock's divider: APB1's or APB2's. */
uint32_t tms_stm32_apb_divider(bool is_apb2);

/* Registers: `flush` acts on what the program stored, and `refresh` updates what it will load. */
void tms_stm32_gpio_flush(void);
void tms_stm32_gpio_refresh(void);
void tms_stm32_gpio_reset(void);
void tms_stm32_timers_flush(void);
void tms_stm32_timers_refresh(void);
void tms_stm32_timers_reset(void);
void tms_stm32_i2c_reset(void);

/* A buffer on its way out of a UART or an SPI port. It is read as it goes, as by DMA. */
typedef struct {
    const uint8_t *data;
    uint16_t count;
    bool is_wide;                  /* a word takes two bytes */
    void (*on_done)(void *handle); /* called as an interrupt; NULL in a blocking call */
    void *handle;
} tms_stm32_transfer;

void tms_stm32_send(size_t port, tms_stm32_transfer transfer);
/* Waits for the transfer's end, or drops the rest of it at the timeout. */
HAL_StatusTypeDef tms_stm32_await(size_t port, uint32_t timeout_ms);
void tms_stm32_abort(size_t port);

#endif
