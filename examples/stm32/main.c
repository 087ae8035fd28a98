/* Firmware for an STM32F103 at 72 MHz: a TM19312 breathes on I2C1, a dot runs along two TM3130s on
 * SPI1, and a TM512BCE on USART1 fades from blue to red. Clock and pin set-up are left out. */
#include "stm32f1xx_hal.h"
#include "tm19312.h"
#include "tm3130.h"
#include "tm512bce.h"

enum { TIMEOUT_MS = 100, STEP_MS = 30, CHAIN = 2, DMX_BAUD = 250000, BREAK_BAUD = 90000 };

static I2C_HandleTypeDef hi2c1 = {.Instance = I2C1, .Init = {.ClockSpeed = 400000}};
static SPI_HandleTypeDef hspi1 = {
    .Instance = SPI1,
    .Init = {.Mode = SPI_MODE_MASTER,
             .DataSize = SPI_DATASIZE_8BIT,
             .NSS = SPI_NSS_SOFT,
             .BaudRatePrescaler = SPI_BAUDRATEPRESCALER_32}, /* 2.25 MHz */
};
static UART_HandleTypeDef huart1 = {
    .Instance = USART1,
    .Init = {.BaudRate = DMX_BAUD, .StopBits = UART_STOPBITS_2, .Mode = UART_MODE_TX},
};

static bool write_i2c(void *i2c, uint8_t address, const uint8_t *bytes, size_t count) {
    return HAL_I2C_Master_Transmit(i2c, (uint16_t)(address << 1), (uint8_t *)bytes, (uint16_t)count,
                                   TIMEOUT_MS) == HAL_OK;
}

static void write_uart(void *uart, const uint8_t *bytes, size_t count) {
    HAL_UART_Transmit(uart, (uint8_t *)bytes, (uint16_t)count, TIMEOUT_MS);
}

static void set_baud(UART_HandleTypeDef *uart, uint32_t baud) {
    uart->Init.BaudRate = baud;
    HAL_UART_Init(uart);
}

/* A slow zero byte is 100 µs low and 22 µs high. The UART's own break is too short for DMX. */
static void send_break(void *uart) {
    static const uint8_t zero = 0;
    set_baud(uart, BREAK_BAUD);
    write_uart(uart, &zero, 1);
    set_baud(uart, DMX_BAUD);
}

static void show_dot(uint32_t position) {
    static uint8_t frame[TM3130_FRAME_SIZE(CHAIN)];
    uint32_t words[CHAIN] = {0};
    words[position / 32 % CHAIN] = UINT32_C(1) << position % 32;
    while (HAL_SPI_GetState(&hspi1) != HAL_SPI_STATE_READY) {
    }
    tm3130_encode(words, CHAIN, frame);
    HAL_SPI_Transmit_DMA(&hspi1, frame, sizeof frame);
}

int main(void) {
    const tm19312 lamp = {write_i2c, &hi2c1};
    const tm512bce dmx = {send_break, write_uart, &huart1};
    HAL_Init();
    HAL_I2C_Init(&hi2c1);
    HAL_SPI_Init(&hspi1);
    HAL_UART_Init(&huart1);
    tm19312_init(&lamp);

    for (uint32_t step = 0;; step = (step + 1) % 64) {
        const uint8_t colour[] = {(uint8_t)(4 * step), 0, (uint8_t)(255 - 4 * step)};
        tm19312_set_led(&lamp, 0, tm19312_gamma32[step < 32 ? step : 63 - step]);
        show_dot(step);
        tm512bce_show(&dmx, colour, sizeof colour);
        HAL_Delay(STEP_MS);
    }
}
