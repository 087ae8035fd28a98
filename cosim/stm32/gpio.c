#include <string.h>

#include "cosim/stm32/parts.h"

GPIO_TypeDef tms_stm32_gpio[11];

/* Bit n of each is about pin n. */
static struct bank {
    uint32_t outputs, open_drains, pull_ups;
    uint32_t applied_odr;
} banks[COUNT_OF(tms_stm32_gpio)];

static size_t index_of(const GPIO_TypeDef *gpio) {
    return (size_t)(gpio - tms_stm32_gpio);
}

static void apply(GPIO_TypeDef *gpio, uint32_t pins) {
    struct bank *bank = &banks[index_of(gpio)];
    tms_line_state outputs[PINS_PER_GPIO];
    bank->applied_odr = gpio->odr[0];
    for (uint32_t n = 0; n < PINS_PER_GPIO; n++) {
        const bool is_high = bank->applied_odr >> n & 1;
        const bool drives = (bank->outputs >> n & 1) && !(is_high && (bank->open_drains >> n & 1));
        const tms_line_state floating =
            bank->pull_ups >> n & 1 ? TMS_LINE_PULLED_UP : TMS_LINE_RELEASED;
        outputs[n] = !drives ? floating : is_high ? TMS_LINE_HIGH : TMS_LINE_LOW;
    }
    tms_gpio_set(index_of(gpio) * PINS_PER_GPIO, pins & GPIO_PIN_All, outputs);
}

void tms_stm32_gpio_flush(void) {
    for (size_t i = 0; i < COUNT_OF(banks); i++) {
        GPIO_TypeDef *gpio = &tms_stm32_gpio[i];
        const uint32_t cleared = gpio->brr[0] | gpio->bsrr[0] >> PINS_PER_GPIO;
        gpio->odr[0] = ((gpio->odr[0] & ~cleared) | gpio->bsrr[0]) & GPIO_PIN_All;
        gpio->brr[0] = gpio->bsrr[0] = 0;
        if (gpio->odr[0] != banks[i].applied_odr) {
            apply(gpio, gpio->odr[0] ^ banks[i].applied_odr);
        }
    }
}

void tms_stm32_gpio_refresh(void) {
    for (size_t i = 0; i < COUNT_OF(banks); i++) {
        tms_stm32_gpio[i].idr[0] = tms_gpio_levels(i * PINS_PER_GPIO, PINS_PER_GPIO);
    }
}

void tms_stm32_gpio_reset(void) {
    memset(tms_stm32_gpio, 0, sizeof tms_stm32_gpio);
    memset(banks, 0, sizeof banks);
}

static uint32_t with_bits(uint32_t word, uint32_t bits, bool are_set) {
    return are_set ? word | bits : word & ~bits;
}

void HAL_GPIO_Init(GPIO_TypeDef *gpio, const GPIO_InitTypeDef *init) {
    struct bank *bank = &banks[index_of(gpio)];
    const bool is_open_drain = init->Mode == GPIO_MODE_OUTPUT_OD;
    tms_mcu_wait_gpio(false);
    bank->outputs =
        with_bits(bank->outputs, init->Pin, is_open_drain || init->Mode == GPIO_MODE_OUTPUT_PP);
    bank->open_drains = with_bits(bank->open_drains, init->Pin, is_open_drain);
    bank->pull_ups = with_bits(bank->pull_ups, init->Pin, init->Pull == GPIO_PULLUP);
    apply(gpio, init->Pin);
}

void HAL_GPIO_DeInit(GPIO_TypeDef *gpio, uint32_t pins) {
    HAL_GPIO_Init(gpio, &(GPIO_InitTypeDef){.Pin = pins, .Mode = GPIO_MODE_INPUT});
}

void HAL_GPIO_WritePin(GPIO_TypeDef *gpio, uint16_t pins, GPIO_PinState state) {
    tms_mcu_wait_gpio(false);
    gpio->odr[0] = with_bits(gpio->odr[0], pins, state != GPIO_PIN_RESET);
    apply(gpio, pins);
}

void HAL_GPIO_TogglePin(GPIO_TypeDef *gpio, uint16_t pins) {
    tms_mcu_wait_gpio(false);
    gpio->odr[0] ^= pins;
    apply(gpio, pins);
}

GPIO_PinState HAL_GPIO_ReadPin(const GPIO_TypeDef *gpio, uint16_t pins) {
    tms_mcu_wait_gpio(true);
    const uint32_t levels = tms_gpio_levels(index_of(gpio) * PINS_PER_GPIO, PINS_PER_GPIO);
    return (levels & pins) != 0 ? GPIO_PIN_SET : GPIO_PIN_RESET;
}
