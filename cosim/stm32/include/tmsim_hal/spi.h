/* The SPI master. MISO is not connected and reads 0. */
#ifndef TMS_STM32_SPI_H
#define TMS_STM32_SPI_H

#include "dma.h"

#define HAL_SPI_MODULE_ENABLED

typedef struct {
    uint8_t unused;
} SPI_TypeDef;

extern SPI_TypeDef tms_stm32_spi[3];

#define SPI1 (&tms_stm32_spi[0])
#define SPI2 (&tms_stm32_spi[1])
#define SPI3 (&tms_stm32_spi[2])

enum {
    SPI_BAUDRATEPRESCALER_2,
    SPI_BAUDRATEPRESCALER_4,
    SPI_BAUDRATEPRESCALER_8,
    SPI_BAUDRATEPRESCALER_16,
    SPI_BAUDRATEPRESCALER_32,
    SPI_BAUDRATEPRESCALER_64,
    SPI_BAUDRATEPRESCALER_128,
    SPI_BAUDRATEPRESCALER_256
};
enum {
    SPI_DATASIZE_4BIT = 4,
    SPI_DATASIZE_5BIT,
    SPI_DATASIZE_6BIT,
    SPI_DATASIZE_7BIT,
    SPI_DATASIZE_8BIT,
    SPI_DATASIZE_9BIT,
    SPI_DATASIZE_10BIT,
    SPI_DATASIZE_11BIT,
    SPI_DATASIZE_12BIT,
    SPI_DATASIZE_13BIT,
    SPI_DATASIZE_14BIT,
    SPI_DATASIZE_15BIT,
    SPI_DATASIZE_16BIT
};
enum { SPI_POLARITY_LOW, SPI_POLARITY_HIGH };
enum { SPI_PHASE_1EDGE, SPI_PHASE_2EDGE };
enum { SPI_FIRSTBIT_MSB, SPI_FIRSTBIT_LSB };
enum { SPI_DIRECTION_2LINES, SPI_DIRECTION_1LINE };
enum { SPI_NSS_SOFT, SPI_NSS_HARD_OUTPUT, SPI_NSS_PULSE_DISABLE, SPI_NSS_PULSE_ENABLE };
enum { SPI_MODE_MASTER, SPI_TIMODE_DISABLE, SPI_CRCCALCULATION_DISABLE, SPI_CRC_LENGTH_DATASIZE };

#define HAL_SPI_ERROR_NONE 0U

typedef enum {
    HAL_SPI_STATE_RESET,
    HAL_SPI_STATE_READY,
    HAL_SPI_STATE_BUSY,
    HAL_SPI_STATE_BUSY_TX
} HAL_SPI_StateTypeDef;

typedef struct {
    uint32_t Mode, Direction, DataSize, CLKPolarity, CLKPhase, NSS, BaudRatePrescaler, FirstBit;
    uint32_t TIMode, CRCCalculation, CRCPolynomial, CRCLength, NSSPMode;
} SPI_InitTypeDef;

typedef struct __SPI_HandleTypeDef { /* NOLINT(bugprone-reserved-identifier) */
    SPI_TypeDef *Instance;
    SPI_InitTypeDef Init;
    DMA_HandleTypeDef *hdmatx, *hdmarx;
    HAL_LockTypeDef Lock;
    volatile HAL_SPI_StateTypeDef State;
    volatile uint32_t ErrorCode;
} SPI_HandleTypeDef;

HAL_StatusTypeDef HAL_SPI_Init(SPI_HandleTypeDef *spi);
HAL_StatusTypeDef HAL_SPI_DeInit(SPI_HandleTypeDef *spi);
HAL_SPI_StateTypeDef HAL_SPI_GetState(const SPI_HandleTypeDef *spi);
HAL_StatusTypeDef HAL_SPI_Transmit(SPI_HandleTypeDef *spi, const uint8_t *data, uint16_t size,
                                   uint32_t timeout_ms);
HAL_StatusTypeDef HAL_SPI_TransmitReceive(SPI_HandleTypeDef *spi, const uint8_t *data,
                                          uint8_t *received, uint16_t size, uint32_t timeout_ms);
HAL_StatusTypeDef HAL_SPI_Transmit_IT(SPI_HandleTypeDef *spi, const uint8_t *data, uint16_t size);
HAL_StatusTypeDef HAL_SPI_Abort(SPI_HandleTypeDef *spi);
#define HAL_SPI_Transmit_DMA HAL_SPI_Transmit_IT
#define HAL_SPI_DMAStop HAL_SPI_Abort

/* The firmware may define these. */
void HAL_SPI_MspInit(SPI_HandleTypeDef *);
void HAL_SPI_MspDeInit(SPI_HandleTypeDef *);
void HAL_SPI_TxCpltCallback(SPI_HandleTypeDef *);

#endif
