/* The family's description, the tick, the clocks and the interrupt mask. */
#include <stdlib.h>

#include "cosim/stm32/parts.h"

#define PA(n) (n)
#define PB(n) (PINS_PER_GPIO + (n))
#define PC(n) (2 * PINS_PER_GPIO + (n))

enum { DEFAULT_CLOCK_HZ = 72000000, REGISTER_ACCESS_CYCLES = 2 };

/* The usual pins are those of the STM32F1 and F4 without remapping. */
static const tms_port ports[PORT_COUNT] = {
    {"USART1", PA(9), TMS_NONE, TMS_PORT_UART, false},
    {"USART2", PA(2), TMS_NONE, TMS_PORT_UART, false},
    {"USART3", PB(10), TMS_NONE, TMS_PORT_UART, false},
    {"UART4", PC(10), TMS_NONE, TMS_PORT_UART, false},
    {"UART5", PC(12), TMS_NONE, TMS_PORT_UART, false},
    {"USART6", PC(6), TMS_NONE, TMS_PORT_UART, false},
    {"LPUART1", TMS_NONE, TMS_NONE, TMS_PORT_UART, false},
    {"SPI1", PA(7), PA(5), TMS_PORT_SPI, false},
    {"SPI2", PB(15), PB(13), TMS_PORT_SPI, false},
    {"SPI3", PB(5), PB(3), TMS_PORT_SPI, false},
    {"I2C1", TMS_NONE, TMS_NONE, TMS_PORT_I2C, false},
    {"I2C2", TMS_NONE, TMS_NONE, TMS_PORT_I2C, false},
    {"I2C3", TMS_NONE, TMS_NONE, TMS_PORT_I2C, false},
    {"I2C4", TMS_NONE, TMS_NONE, TMS_PORT_I2C, false},
};

/* Weak, because a project may bring its system_stm32xxxx.c. */
__attribute__((weak)) uint32_t SystemCoreClock = DEFAULT_CLOCK_HZ;

static struct core {
    uint32_t primask;
    uint32_t apb_dividers[2];
    bool has_stored; /* the program may have stored to a live register */
} core;

static tms_words pin_name(size_t pin) {
    tms_words name;
    snprintf(name.text, sizeof name.text, "P%c%zu", (int)('A' + pin / PINS_PER_GPIO),
             pin % PINS_PER_GPIO);
    return name;
}

static bool interrupts_enabled(void) {
    return core.primask == 0;
}

static void flush_registers(void) {
    if (core.has_stored) {
        tms_stm32_gpio_flush();
        tms_stm32_timers_flush();
    }
}

static void reset(void) {
    core = (struct core){0};
    SystemCoreClock = DEFAULT_CLOCK_HZ;
    tms_stm32_gpio_reset();
    tms_stm32_timers_reset();
    tms_stm32_i2c_reset();
}

const tms_family tms_mcu_family = {
    .pin_examples = "PB6, USART2, SPI1 or I2C2",
    .gpio_ps = TMS_NS(250),
    .clock_hz = DEFAULT_CLOCK_HZ,
    .ports = ports,
    .port_count = PORT_COUNT,
    .pin_count = COUNT_OF(tms_stm32_gpio) * PINS_PER_GPIO,
    .pin_name = pin_name,
    .interrupts_enabled = interrupts_enabled,
    .flush_registers = flush_registers,
    .reset = reset,
};

int tms_stm32_access(void) {
    core.has_stored = true;
    tms_mcu_wait_cycles(REGISTER_ACCESS_CYCLES);
    tms_stm32_gpio_refresh();
    tms_stm32_timers_refresh();
    return 0;
}

__attribute__((weak)) void HAL_MspInit(void) {
}

HAL_StatusTypeDef HAL_Init(void) {
    if (tms_mcu_board() == NULL) {
        fputs("tmsim: HAL_Init() has no board. Compile the firmware with -Dmain=tms_stm32_main, or "
              "call tms_shim_attach() first.\n",
              stderr);
        exit(2);
    }
    SystemCoreClock = HAL_RCC_GetHCLKFreq();
    HAL_MspInit();
    return HAL_OK;
}

uint32_t HAL_GetTick(void) {
    tms_mcu_poll();
    return (uint32_t)(tms_mcu_now() / TMS_MS(1));
}

tms_ps tms_stm32_deadline(uint32_t timeout_ms) {
    if (timeout_ms == HAL_MAX_DELAY) {
        return TMS_NEVER;
    }
    return (tms_mcu_now() / TMS_MS(1) + timeout_ms + 1) * TMS_MS(1);
}

void HAL_Delay(uint32_t ms) {
    tms_shim_wait(tms_stm32_deadline(ms) - tms_mcu_now());
}

HAL_StatusTypeDef tms_stm32_refuse(bool is_reset, const char *init_name) {
    if (is_reset) {
        char text[96];
        snprintf(text, sizeof text, "a handle is used before %s(), so nothing is sent", init_name);
        tms_mcu_remark(TMS_WARNING, text);
    }
    tms_mcu_poll();
    return HAL_BUSY;
}

uint32_t tms_stm32_primask(void) {
    return core.primask;
}

void tms_stm32_set_primask(uint32_t mask) {
    core.primask = mask & 1;
    tms_stm32_nop();
}

void tms_stm32_nop(void) {
    tms_mcu_wait_cycles(1);
}

void tms_stm32_wait_for_interrupt(void) {
    const tms_ps tick_ps = tms_stm32_deadline(0);
    if (!tms_mcu_serve_interrupt(tick_ps)) {
        tms_mcu_wait_until(tick_ps);
    }
}

HAL_StatusTypeDef HAL_RCC_ClockConfig(const RCC_ClkInitTypeDef *init, uint32_t latency) {
    (void)latency;
    core.apb_dividers[0] = init->APB1CLKDivider;
    /* Small parts have one APB, and leave the second divider unset. */
    core.apb_dividers[1] = init->APB2CLKDivider != 0 ? init->APB2CLKDivider : init->APB1CLKDivider;
    return HAL_OK;
}

uint32_t tms_stm32_apb_divider(bool is_apb2) {
    return core.apb_dividers[is_apb2] != 0 ? core.apb_dividers[is_apb2] : 1;
}

uint32_t HAL_RCC_GetHCLKFreq(void) {
    return (uint32_t)tms_mcu_clock_hz();
}

uint32_t HAL_RCC_GetPCLK1Freq(void) {
    return HAL_RCC_GetHCLKFreq() / tms_stm32_apb_divider(false);
}

uint32_t HAL_RCC_GetPCLK2Freq(void) {
    return HAL_RCC_GetHCLKFreq() / tms_stm32_apb_divider(true);
}
