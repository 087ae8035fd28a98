#include <string.h>

#include "cosim/stm32/parts.h"

SPI_TypeDef tms_stm32_spi[3];

DEFAULT_CALLBACK(HAL_SPI_MspInit, SPI_HandleTypeDef, spi)
DEFAULT_CALLBACK(HAL_SPI_MspDeInit, SPI_HandleTypeDef, spi)
DEFAULT_CALLBACK(HAL_SPI_TxCpltCallback, SPI_HandleTypeDef, spi)

static size_t port_of(const SPI_HandleTypeDef *spi) {
    return FIRST_SPI + (size_t)(spi->Instance - tms_stm32_spi);
}

static bool is_wide(const SPI_HandleTypeDef *spi) {
    return spi->Init.DataSize > SPI_DATASIZE_8BIT;
}

HAL_StatusTypeDef HAL_SPI_Init(SPI_HandleTypeDef *spi) {
    if (spi == NULL || spi->Instance == NULL || spi->Init.DataSize > SPI_DATASIZE_16BIT ||
        spi->Init.BaudRatePrescaler > SPI_BAUDRATEPRESCALER_256) {
        return HAL_ERROR;
    }
    const SPI_InitTypeDef *init = &spi->Init;
    const uint32_t divider =
        tms_stm32_apb_divider(spi->Instance == SPI1) * (2U << init->BaudRatePrescaler);
    const tms_frame_format format = {
        .rate_hz = tms_mcu_clock_hz() / divider,
        .data_bits = (uint8_t)(init->DataSize != 0 ? init->DataSize : SPI_DATASIZE_8BIT),
        .spi_mode = (uint8_t)(2 * (init->CLKPolarity == SPI_POLARITY_HIGH) +
                              (init->CLKPhase == SPI_PHASE_2EDGE)),
        .is_lsb_first = init->FirstBit == SPI_FIRSTBIT_LSB,
    };
    char text[128];
    snprintf(text, sizeof text, "%s runs at %s: the core clock of %s (--clock) over %u",
             tms_mcu_family.ports[port_of(spi)].name, tms_rate_text(format.rate_hz).text,
             tms_rate_text(tms_mcu_clock_hz()).text, (unsigned)divider);
    tms_mcu_remark(TMS_NOTE, text);
    tms_mcu_wait_gpio(false);
    tms_stm32_abort(port_of(spi));
    tms_shifter_configure(port_of(spi), &format);
    if (spi->State == HAL_SPI_STATE_RESET) {
        HAL_SPI_MspInit(spi);
    }
    spi->State = HAL_SPI_STATE_READY;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_SPI_DeInit(SPI_HandleTypeDef *spi) {
    if (spi == NULL || spi->Instance == NULL) {
        return HAL_ERROR;
    }
    HAL_SPI_Abort(spi);
    tms_shifter_configure(port_of(spi), NULL);
    HAL_SPI_MspDeInit(spi);
    spi->State = HAL_SPI_STATE_RESET;
    return HAL_OK;
}

HAL_SPI_StateTypeDef HAL_SPI_GetState(const SPI_HandleTypeDef *spi) {
    tms_mcu_poll();
    return spi->State;
}

static HAL_StatusTypeDef start(SPI_HandleTypeDef *spi, const uint8_t *data, uint16_t size,
                               void (*on_done)(void *handle)) {
    if (spi->State != HAL_SPI_STATE_READY) {
        return tms_stm32_refuse(spi->State == HAL_SPI_STATE_RESET, "HAL_SPI_Init");
    }
    if (data == NULL || size == 0) {
        return HAL_ERROR;
    }
    spi->State = HAL_SPI_STATE_BUSY_TX;
    tms_stm32_send(port_of(spi), (tms_stm32_transfer){data, size, is_wide(spi), on_done, spi});
    return HAL_OK;
}

HAL_StatusTypeDef HAL_SPI_Transmit(SPI_HandleTypeDef *spi, const uint8_t *data, uint16_t size,
                                   uint32_t timeout_ms) {
    HAL_StatusTypeDef status = start(spi, data, size, NULL);
    if (status == HAL_OK) {
        status = tms_stm32_await(port_of(spi), timeout_ms);
        spi->State = HAL_SPI_STATE_READY;
    }
    return status;
}

HAL_StatusTypeDef HAL_SPI_TransmitReceive(SPI_HandleTypeDef *spi, const uint8_t *data,
                                          uint8_t *received, uint16_t size, uint32_t timeout_ms) {
    const HAL_StatusTypeDef status =
        received != NULL ? HAL_SPI_Transmit(spi, data, size, timeout_ms) : HAL_ERROR;
    if (status == HAL_OK) {
        memset(received, 0, is_wide(spi) ? 2U * size : size);
    }
    return status;
}

static void on_sent(void *handle) {
    SPI_HandleTypeDef *spi = handle;
    spi->State = HAL_SPI_STATE_READY;
    HAL_SPI_TxCpltCallback(spi);
}

HAL_StatusTypeDef HAL_SPI_Transmit_IT(SPI_HandleTypeDef *spi, const uint8_t *data, uint16_t size) {
    return start(spi, data, size, on_sent);
}

HAL_StatusTypeDef HAL_SPI_Abort(SPI_HandleTypeDef *spi) {
    if (spi->State == HAL_SPI_STATE_BUSY_TX) {
        tms_stm32_abort(port_of(spi));
        spi->State = HAL_SPI_STATE_READY;
    }
    return HAL_OK;
}
