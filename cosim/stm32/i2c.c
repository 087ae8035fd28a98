#include <string.h>

#include "cosim/stm32/parts.h"

enum { DEFAULT_RATE_HZ = 100000, CLOCKS_PER_BYTE = 9 };

I2C_TypeDef tms_stm32_i2c[4];

/* A transfer by interrupt or DMA. It goes out whole when the program next lets time pass. */
static struct job {
    I2C_HandleTypeDef *handle;
    tms_i2c_message message;
    bool is_open; /* the last one left the bus without a STOP */
    tms_mcu_event event;
} jobs[COUNT_OF(tms_stm32_i2c)];

DEFAULT_CALLBACK(HAL_I2C_MspInit, I2C_HandleTypeDef, i2c)
DEFAULT_CALLBACK(HAL_I2C_MspDeInit, I2C_HandleTypeDef, i2c)
DEFAULT_CALLBACK(HAL_I2C_MasterTxCpltCallback, I2C_HandleTypeDef, i2c)
DEFAULT_CALLBACK(HAL_I2C_MemTxCpltCallback, I2C_HandleTypeDef, i2c)
DEFAULT_CALLBACK(HAL_I2C_ErrorCallback, I2C_HandleTypeDef, i2c)

void tms_stm32_i2c_reset(void) {
    memset(jobs, 0, sizeof jobs);
}

static size_t index_of(const I2C_HandleTypeDef *i2c) {
    return (size_t)(i2c->Instance - tms_stm32_i2c);
}

HAL_StatusTypeDef HAL_I2C_Init(I2C_HandleTypeDef *i2c) {
    if (i2c == NULL || i2c->Instance == NULL) {
        return HAL_ERROR;
    }
    if (i2c->State == HAL_I2C_STATE_RESET) {
        HAL_I2C_MspInit(i2c);
    }
    if (i2c->Init.ClockSpeed == 0) {
        tms_mcu_remark(TMS_NOTE, "Init.Timing is not decoded, so I2C runs at 100 kHz");
    }
    tms_mcu_cancel(&jobs[index_of(i2c)].event);
    i2c->ErrorCode = HAL_I2C_ERROR_NONE;
    i2c->State = HAL_I2C_STATE_READY;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_I2C_DeInit(I2C_HandleTypeDef *i2c) {
    if (i2c == NULL || i2c->Instance == NULL) {
        return HAL_ERROR;
    }
    tms_mcu_cancel(&jobs[index_of(i2c)].event);
    HAL_I2C_MspDeInit(i2c);
    i2c->State = HAL_I2C_STATE_RESET;
    return HAL_OK;
}

HAL_I2C_StateTypeDef HAL_I2C_GetState(const I2C_HandleTypeDef *i2c) {
    tms_mcu_poll();
    return i2c->State;
}

uint32_t HAL_I2C_GetError(const I2C_HandleTypeDef *i2c) {
    return i2c->ErrorCode;
}

/* `reg_size` is 0 when there is no register address. */
static tms_i2c_message message_for(const I2C_HandleTypeDef *i2c, uint16_t address, uint16_t reg,
                                   uint16_t reg_size, uint16_t size) {
    tms_i2c_message message = {
        .rate_hz = i2c->Init.ClockSpeed != 0 ? i2c->Init.ClockSpeed : DEFAULT_RATE_HZ,
        .address = (uint8_t)address,
        .size = size,
    };
    if (reg_size > I2C_MEMADD_SIZE_8BIT) {
        message.prefix[message.prefix_size++] = (uint8_t)(reg >> 8);
    }
    if (reg_size > 0) {
        message.prefix[message.prefix_size++] = (uint8_t)reg;
    }
    return message;
}

static HAL_StatusTypeDef claim(I2C_HandleTypeDef *i2c, const tms_i2c_message *message) {
    if (i2c->State != HAL_I2C_STATE_READY) {
        return tms_stm32_refuse(i2c->State == HAL_I2C_STATE_RESET, "HAL_I2C_Init");
    }
    if (message->size > 0 && message->outgoing == NULL && message->incoming == NULL) {
        return HAL_ERROR;
    }
    i2c->State = message->incoming != NULL ? HAL_I2C_STATE_BUSY_RX : HAL_I2C_STATE_BUSY_TX;
    return HAL_OK;
}

static HAL_StatusTypeDef transfer(I2C_HandleTypeDef *i2c, const tms_i2c_message *message) {
    const bool is_done = tms_port_i2c(FIRST_I2C + index_of(i2c), message) == TMS_I2C_DONE;
    jobs[index_of(i2c)].is_open = is_done && message->omits_stop;
    i2c->ErrorCode = is_done ? HAL_I2C_ERROR_NONE : HAL_I2C_ERROR_AF;
    i2c->State = HAL_I2C_STATE_READY;
    return is_done ? HAL_OK : HAL_ERROR;
}

static HAL_StatusTypeDef transfer_within(I2C_HandleTypeDef *i2c, tms_i2c_message message,
                                         uint32_t timeout_ms) {
    HAL_StatusTypeDef status = claim(i2c, &message);
    if (status != HAL_OK) {
        return status;
    }
    const double allowed_s = (double)(tms_stm32_deadline(timeout_ms) - tms_mcu_now()) / 1e12;
    const double bytes_in_time = allowed_s * message.rate_hz / CLOCKS_PER_BYTE;
    const bool is_cut = bytes_in_time < (double)message.size;
    message.size = is_cut ? (size_t)bytes_in_time : message.size;
    status = transfer(i2c, &message);
    if (status == HAL_OK && is_cut) {
        tms_stm32_warn_of_timeout(FIRST_I2C + index_of(i2c), timeout_ms);
        i2c->ErrorCode = HAL_I2C_ERROR_TIMEOUT;
        return HAL_ERROR;
    }
    return status;
}

static HAL_StatusTypeDef write_within(I2C_HandleTypeDef *i2c, tms_i2c_message message,
                                      const uint8_t *data, uint32_t timeout_ms) {
    message.outgoing = data;
    return transfer_within(i2c, message, timeout_ms);
}

static HAL_StatusTypeDef read_within(I2C_HandleTypeDef *i2c, tms_i2c_message message, uint8_t *data,
                                     uint32_t timeout_ms) {
    message.incoming = data;
    return transfer_within(i2c, message, timeout_ms);
}

/* The HAL takes any size but I2C_MEMADD_SIZE_8BIT for 16 bits. */
static uint16_t memory_size(uint16_t reg_size) {
    return reg_size == I2C_MEMADD_SIZE_8BIT ? I2C_MEMADD_SIZE_8BIT : I2C_MEMADD_SIZE_16BIT;
}

HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *i2c, uint16_t address,
                                          const uint8_t *data, uint16_t size, uint32_t timeout_ms) {
    return write_within(i2c, message_for(i2c, address, 0, 0, size), data, timeout_ms);
}

HAL_StatusTypeDef HAL_I2C_Master_Receive(I2C_HandleTypeDef *i2c, uint16_t address, uint8_t *data,
                                         uint16_t size, uint32_t timeout_ms) {
    return read_within(i2c, message_for(i2c, address, 0, 0, size), data, timeout_ms);
}

HAL_StatusTypeDef HAL_I2C_Mem_Write(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t reg,
                                    uint16_t reg_size, const uint8_t *data, uint16_t size,
                                    uint32_t timeout_ms) {
    return write_within(i2c, message_for(i2c, address, reg, memory_size(reg_size), size), data,
                        timeout_ms);
}

HAL_StatusTypeDef HAL_I2C_Mem_Read(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t reg,
                                   uint16_t reg_size, uint8_t *data, uint16_t size,
                                   uint32_t timeout_ms) {
    return read_within(i2c, message_for(i2c, address, reg, memory_size(reg_size), size), data,
                       timeout_ms);
}

HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef *i2c, uint16_t address, uint32_t trials,
                                        uint32_t timeout_ms) {
    HAL_StatusTypeDef status = HAL_I2C_Master_Transmit(i2c, address, NULL, 0, timeout_ms);
    for (uint32_t trial = 1; status == HAL_ERROR && trial < trials; trial++) {
        status = HAL_I2C_Master_Transmit(i2c, address, NULL, 0, timeout_ms);
    }
    return status;
}

static void run_job(void *user) {
    const struct job *job = user;
    if (transfer(job->handle, &job->message) != HAL_OK) {
        HAL_I2C_ErrorCallback(job->handle);
    } else if (job->message.prefix_size > 0) {
        HAL_I2C_MemTxCpltCallback(job->handle);
    } else {
        HAL_I2C_MasterTxCpltCallback(job->handle);
    }
}

static HAL_StatusTypeDef write_later(I2C_HandleTypeDef *i2c, tms_i2c_message message,
                                     const uint8_t *data) {
    message.outgoing = data;
    const HAL_StatusTypeDef status = claim(i2c, &message);
    if (status == HAL_OK) {
        struct job *job = &jobs[index_of(i2c)];
        message.omits_start = message.omits_start && job->is_open;
        job->handle = i2c;
        job->message = message;
        job->event = (tms_mcu_event){.fire = run_job, .user = job, .is_interrupt = true};
        tms_mcu_schedule(&job->event, tms_mcu_now());
    }
    return status;
}

HAL_StatusTypeDef HAL_I2C_Master_Transmit_IT(I2C_HandleTypeDef *i2c, uint16_t address,
                                             const uint8_t *data, uint16_t size) {
    return write_later(i2c, message_for(i2c, address, 0, 0, size), data);
}

HAL_StatusTypeDef HAL_I2C_Master_Seq_Transmit_IT(I2C_HandleTypeDef *i2c, uint16_t address,
                                                 const uint8_t *data, uint16_t size,
                                                 uint32_t frame) {
    tms_i2c_message message = message_for(i2c, address, 0, 0, size);
    message.omits_start = true;
    message.omits_stop = frame != I2C_LAST_FRAME && frame != I2C_FIRST_AND_LAST_FRAME;
    return write_later(i2c, message, data);
}

HAL_StatusTypeDef HAL_I2C_Mem_Write_IT(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t reg,
                                       uint16_t reg_size, const uint8_t *data, uint16_t size) {
    return write_later(i2c, message_for(i2c, address, reg, memory_size(reg_size), size), data);
}
