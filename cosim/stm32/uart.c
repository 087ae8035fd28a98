#include "cosim/stm32/parts.h"

enum { LIN_BREAK_BITS = 13 };

USART_TypeDef tms_stm32_uart[7];

static uint8_t break_bits[COUNT_OF(tms_stm32_uart)];

DEFAULT_CALLBACK(HAL_UART_MspInit, UART_HandleTypeDef, uart)
DEFAULT_CALLBACK(HAL_UART_MspDeInit, UART_HandleTypeDef, uart)
DEFAULT_CALLBACK(HAL_UART_TxCpltCallback, UART_HandleTypeDef, uart)

static size_t port_of(const UART_HandleTypeDef *uart) {
    return FIRST_UART + (size_t)(uart->Instance - tms_stm32_uart);
}

/* The parity bit counts towards the word's length. */
static uint8_t word_bits(const UART_InitTypeDef *init) {
    return init->WordLength == UART_WORDLENGTH_9B   ? 9
           : init->WordLength == UART_WORDLENGTH_7B ? 7
                                                    : 8;
}

static uint8_t data_bits(const UART_InitTypeDef *init) {
    return (uint8_t)(word_bits(init) - (init->Parity != UART_PARITY_NONE));
}

HAL_StatusTypeDef HAL_UART_Init(UART_HandleTypeDef *uart) {
    if (uart == NULL || uart->Instance == NULL || uart->Init.BaudRate == 0) {
        return HAL_ERROR;
    }
    const UART_InitTypeDef *init = &uart->Init;
    const tms_frame_format format = {
        .rate_hz = init->BaudRate,
        .data_bits = data_bits(init),
        .parity = init->Parity == UART_PARITY_EVEN  ? TMS_PARITY_EVEN
                  : init->Parity == UART_PARITY_ODD ? TMS_PARITY_ODD
                                                    : TMS_PARITY_NONE,
        .stop_bits = init->StopBits == UART_STOPBITS_2 ? 2 : 1,
    };
    if (uart->gState == HAL_UART_STATE_RESET) {
        HAL_UART_MspInit(uart);
    }
    tms_mcu_wait_gpio(false);
    tms_stm32_abort(port_of(uart));
    tms_shifter_configure(port_of(uart), &format);
    break_bits[port_of(uart) - FIRST_UART] = (uint8_t)(word_bits(init) + 2);
    uart->gState = HAL_UART_STATE_READY;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_LIN_Init(UART_HandleTypeDef *uart, uint32_t detect_length) {
    (void)detect_length;
    const HAL_StatusTypeDef status = HAL_UART_Init(uart);
    if (status == HAL_OK) {
        break_bits[port_of(uart) - FIRST_UART] = LIN_BREAK_BITS;
    }
    return status;
}

HAL_StatusTypeDef HAL_UART_DeInit(UART_HandleTypeDef *uart) {
    if (uart == NULL || uart->Instance == NULL) {
        return HAL_ERROR;
    }
    HAL_UART_AbortTransmit(uart);
    tms_shifter_configure(port_of(uart), NULL);
    HAL_UART_MspDeInit(uart);
    uart->gState = HAL_UART_STATE_RESET;
    return HAL_OK;
}

HAL_UART_StateTypeDef HAL_UART_GetState(const UART_HandleTypeDef *uart) {
    tms_mcu_poll();
    return uart->gState;
}

int tms_stm32_uart_flag(const UART_HandleTypeDef *uart, uint32_t flag) {
    tms_mcu_poll();
    return flag != UART_FLAG_RXNE && !tms_shifter_is_busy(port_of(uart));
}

static HAL_StatusTypeDef check_ready(const UART_HandleTypeDef *uart) {
    return uart->gState == HAL_UART_STATE_READY
               ? HAL_OK
               : tms_stm32_refuse(uart->gState == HAL_UART_STATE_RESET, "HAL_UART_Init");
}

static HAL_StatusTypeDef start(UART_HandleTypeDef *uart, const uint8_t *data, uint16_t size,
                               void (*on_done)(void *handle)) {
    if (data == NULL || size == 0) {
        return HAL_ERROR;
    }
    const HAL_StatusTypeDef status = check_ready(uart);
    if (status == HAL_OK) {
        uart->gState = HAL_UART_STATE_BUSY_TX;
        tms_stm32_send(port_of(uart),
                       (tms_stm32_transfer){data, size, data_bits(&uart->Init) > 8, on_done, uart});
    }
    return status;
}

HAL_StatusTypeDef HAL_UART_Transmit(UART_HandleTypeDef *uart, const uint8_t *data, uint16_t size,
                                    uint32_t timeout_ms) {
    HAL_StatusTypeDef status = start(uart, data, size, NULL);
    if (status == HAL_OK) {
        status = tms_stm32_await(port_of(uart), timeout_ms);
        uart->gState = HAL_UART_STATE_READY;
    }
    return status;
}

static void on_sent(void *handle) {
    UART_HandleTypeDef *uart = handle;
    uart->gState = HAL_UART_STATE_READY;
    HAL_UART_TxCpltCallback(uart);
}

HAL_StatusTypeDef HAL_UART_Transmit_IT(UART_HandleTypeDef *uart, const uint8_t *data,
                                       uint16_t size) {
    return start(uart, data, size, on_sent);
}

HAL_StatusTypeDef HAL_UART_AbortTransmit(UART_HandleTypeDef *uart) {
    if (uart->gState == HAL_UART_STATE_BUSY_TX) {
        tms_stm32_abort(port_of(uart));
        uart->gState = HAL_UART_STATE_READY;
    }
    return HAL_OK;
}

HAL_StatusTypeDef HAL_LIN_SendBreak(UART_HandleTypeDef *uart) {
    const HAL_StatusTypeDef status = check_ready(uart);
    if (status == HAL_OK) {
        tms_mcu_wait_gpio(false);
        tms_shifter_send_break(port_of(uart), break_bits[port_of(uart) - FIRST_UART]);
    }
    return status;
}

HAL_StatusTypeDef HAL_UART_Receive(UART_HandleTypeDef *uart, const uint8_t *data, uint16_t size,
                                   uint32_t timeout_ms) {
    const HAL_StatusTypeDef status = HAL_UART_Receive_IT(uart, data, size);
    if (status == HAL_OK) {
        HAL_Delay(timeout_ms);
    }
    return status == HAL_OK ? HAL_TIMEOUT : status;
}

HAL_StatusTypeDef HAL_UART_Receive_IT(UART_HandleTypeDef *uart, const uint8_t *data,
                                      uint16_t size) {
    return data == NULL || size == 0 || uart->gState == HAL_UART_STATE_RESET ? HAL_ERROR : HAL_OK;
}
