/* UART transmitters. Nothing is ever received. */
#ifndef TMS_STM32_UART_H
#define TMS_STM32_UART_H

#include "dma.h"

#define HAL_UART_MODULE_ENABLED

typedef struct {
    uint8_t unused;
} USART_TypeDef;

extern USART_TypeDef tms_stm32_uart[7];

#define USART1 (&tms_stm32_uart[0])
#define USART2 (&tms_stm32_uart[1])
#define USART3 (&tms_stm32_uart[2])
#define UART4 (&tms_stm32_uart[3])
#define UART5 (&tms_stm32_uart[4])
#define USART6 (&tms_stm32_uart[5])
#define LPUART1 (&tms_stm32_uart[6])

enum { UART_WORDLENGTH_8B, UART_WORDLENGTH_9B, UART_WORDLENGTH_7B };
enum { UART_STOPBITS_1, UART_STOPBITS_2 };
enum { UART_PARITY_NONE, UART_PARITY_EVEN, UART_PARITY_ODD };
enum { UART_MODE_RX = 1, UART_MODE_TX, UART_MODE_TX_RX };
enum { UART_OVERSAMPLING_16, UART_OVERSAMPLING_8 };
enum { UART_LINBREAKDETECTLENGTH_10B, UART_LINBREAKDETECTLENGTH_11B };
enum {
    UART_HWCONTROL_NONE,
    UART_ONE_BIT_SAMPLE_DISABLE,
    UART_PRESCALER_DIV1,
    UART_ADVFEATURE_NO_INIT
};
enum { UART_FLAG_RXNE, UART_FLAG_TC, UART_FLAG_TXE };

#define HAL_UART_ERROR_NONE 0U

typedef enum {
    HAL_UART_STATE_RESET,
    HAL_UART_STATE_READY,
    HAL_UART_STATE_BUSY,
    HAL_UART_STATE_BUSY_TX
} HAL_UART_StateTypeDef;

typedef struct {
    uint32_t BaudRate, WordLength, StopBits, Parity, Mode, HwFlowCtl, OverSampling, OneBitSampling,
        ClockPrescaler;
} UART_InitTypeDef;

typedef struct {
    uint32_t AdvFeatureInit;
} UART_AdvFeatureInitTypeDef;

typedef struct __UART_HandleTypeDef { /* NOLINT(bugprone-reserved-identifier) */
    USART_TypeDef *Instance;
    UART_InitTypeDef Init;
    UART_AdvFeatureInitTypeDef AdvancedInit;
    DMA_HandleTypeDef *hdmatx, *hdmarx;
    HAL_LockTypeDef Lock;
    volatile HAL_UART_StateTypeDef gState;
    volatile uint32_t ErrorCode;
} UART_HandleTypeDef;

HAL_StatusTypeDef HAL_UART_Init(UART_HandleTypeDef *uart);
HAL_StatusTypeDef HAL_LIN_Init(UART_HandleTypeDef *uart, uint32_t detect_length);
HAL_StatusTypeDef HAL_UART_DeInit(UART_HandleTypeDef *uart);
HAL_UART_StateTypeDef HAL_UART_GetState(const UART_HandleTypeDef *uart);
HAL_StatusTypeDef HAL_UART_Transmit(UART_HandleTypeDef *uart, const uint8_t *data, uint16_t size,
                                    uint32_t timeout_ms);
HAL_StatusTypeDef HAL_UART_Transmit_IT(UART_HandleTypeDef *uart, const uint8_t *data,
                                       uint16_t size);
HAL_StatusTypeDef HAL_UART_AbortTransmit(UART_HandleTypeDef *uart);
/* Low for 13 bits after HAL_LIN_Init(), else for the length of a frame with one stop bit. */
HAL_StatusTypeDef HAL_LIN_SendBreak(UART_HandleTypeDef *uart);
HAL_StatusTypeDef HAL_UART_Receive(UART_HandleTypeDef *uart, const uint8_t *data, uint16_t size,
                                   uint32_t timeout_ms);
HAL_StatusTypeDef HAL_UART_Receive_IT(UART_HandleTypeDef *uart, const uint8_t *data, uint16_t size);
int tms_stm32_uart_flag(const UART_HandleTypeDef *uart, uint32_t flag);

#define HAL_HalfDuplex_Init HAL_UART_Init
#define HAL_UART_Transmit_DMA HAL_UART_Transmit_IT
#define HAL_UART_Receive_DMA HAL_UART_Receive_IT
#define HAL_UART_Abort HAL_UART_AbortTransmit
#define HAL_UART_DMAStop HAL_UART_AbortTransmit
#define HAL_UARTEx_SetTxFifoThreshold(...) tms_stm32_ok()
#define HAL_UARTEx_SetRxFifoThreshold(...) tms_stm32_ok()
#define HAL_UARTEx_DisableFifoMode(...) tms_stm32_ok()
#define __HAL_UART_GET_FLAG tms_stm32_uart_flag /* NOLINT(bugprone-reserved-identifier) */

/* The firmware may define these. */
void HAL_UART_MspInit(UART_HandleTypeDef *);
void HAL_UART_MspDeInit(UART_HandleTypeDef *);
void HAL_UART_TxCpltCallback(UART_HandleTypeDef *);

#endif
