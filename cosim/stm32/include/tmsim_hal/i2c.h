/* The I2C master. An address is the 7-bit one shifted left. */
#ifndef TMS_STM32_I2C_H
#define TMS_STM32_I2C_H

#include "dma.h"

#define HAL_I2C_MODULE_ENABLED

typedef struct {
    uint8_t unused;
} I2C_TypeDef;

extern I2C_TypeDef tms_stm32_i2c[4];

#define I2C1 (&tms_stm32_i2c[0])
#define I2C2 (&tms_stm32_i2c[1])
#define I2C3 (&tms_stm32_i2c[2])
#define I2C4 (&tms_stm32_i2c[3])

enum { I2C_MEMADD_SIZE_8BIT = 1, I2C_MEMADD_SIZE_16BIT };
enum { I2C_DUTYCYCLE_2, I2C_DUTYCYCLE_16_9 };
enum { I2C_ADDRESSINGMODE_7BIT, I2C_DUALADDRESS_DISABLE, I2C_OA2_NOMASK, I2C_GENERALCALL_DISABLE };
enum { I2C_NOSTRETCH_DISABLE, I2C_NOSTRETCH_ENABLE };
enum { I2C_ANALOGFILTER_ENABLE, I2C_ANALOGFILTER_DISABLE };
enum {
    I2C_FIRST_FRAME,
    I2C_FIRST_AND_NEXT_FRAME,
    I2C_NEXT_FRAME,
    I2C_FIRST_AND_LAST_FRAME,
    I2C_LAST_FRAME
};

#define HAL_I2C_ERROR_NONE 0x00U
#define HAL_I2C_ERROR_BERR 0x01U
#define HAL_I2C_ERROR_ARLO 0x02U
#define HAL_I2C_ERROR_AF 0x04U
#define HAL_I2C_ERROR_TIMEOUT 0x20U

typedef enum {
    HAL_I2C_STATE_RESET,
    HAL_I2C_STATE_READY,
    HAL_I2C_STATE_BUSY,
    HAL_I2C_STATE_BUSY_TX,
    HAL_I2C_STATE_BUSY_RX
} HAL_I2C_StateTypeDef;

typedef struct {
    uint32_t ClockSpeed, Timing, DutyCycle, OwnAddress1, AddressingMode, DualAddressMode;
    uint32_t OwnAddress2, OwnAddress2Masks, GeneralCallMode, NoStretchMode;
} I2C_InitTypeDef;

typedef struct __I2C_HandleTypeDef { /* NOLINT(bugprone-reserved-identifier) */
    I2C_TypeDef *Instance;
    I2C_InitTypeDef Init;
    DMA_HandleTypeDef *hdmatx, *hdmarx;
    HAL_LockTypeDef Lock;
    volatile HAL_I2C_StateTypeDef State;
    volatile uint32_t ErrorCode;
} I2C_HandleTypeDef;

HAL_StatusTypeDef HAL_I2C_Init(I2C_HandleTypeDef *i2c);
HAL_StatusTypeDef HAL_I2C_DeInit(I2C_HandleTypeDef *i2c);
HAL_I2C_StateTypeDef HAL_I2C_GetState(const I2C_HandleTypeDef *i2c);
uint32_t HAL_I2C_GetError(const I2C_HandleTypeDef *i2c);
#define HAL_I2CEx_ConfigAnalogFilter(i2c, filter) tms_stm32_ok()
#define HAL_I2CEx_ConfigDigitalFilter(i2c, filter) tms_stm32_ok()
#define HAL_I2CEx_EnableFastModePlus(...) ((void)0)

HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef *i2c, uint16_t address, uint32_t trials,
                                        uint32_t timeout_ms);
HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *i2c, uint16_t address,
                                          const uint8_t *data, uint16_t size, uint32_t timeout_ms);
HAL_StatusTypeDef HAL_I2C_Master_Receive(I2C_HandleTypeDef *i2c, uint16_t address, uint8_t *data,
                                         uint16_t size, uint32_t timeout_ms);
HAL_StatusTypeDef HAL_I2C_Mem_Write(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t reg,
                                    uint16_t reg_size, const uint8_t *data, uint16_t size,
                                    uint32_t timeout_ms);
HAL_StatusTypeDef HAL_I2C_Mem_Read(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t reg,
                                   uint16_t reg_size, uint8_t *data, uint16_t size,
                                   uint32_t timeout_ms);

HAL_StatusTypeDef HAL_I2C_Master_Transmit_IT(I2C_HandleTypeDef *i2c, uint16_t address,
                                             const uint8_t *data, uint16_t size);
HAL_StatusTypeDef HAL_I2C_Master_Seq_Transmit_IT(I2C_HandleTypeDef *i2c, uint16_t address,
                                                 const uint8_t *data, uint16_t size,
                                                 uint32_t frame);
HAL_StatusTypeDef HAL_I2C_Mem_Write_IT(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t reg,
                                       uint16_t reg_size, const uint8_t *data, uint16_t size);
#define HAL_I2C_Master_Transmit_DMA HAL_I2C_Master_Transmit_IT
#define HAL_I2C_Master_Seq_Transmit_DMA HAL_I2C_Master_Seq_Transmit_IT
#define HAL_I2C_Mem_Write_DMA HAL_I2C_Mem_Write_IT

/* The firmware may define these. */
void HAL_I2C_MspInit(I2C_HandleTypeDef *);
void HAL_I2C_MspDeInit(I2C_HandleTypeDef *);
void HAL_I2C_MasterTxCpltCallback(I2C_HandleTypeDef *);
void HAL_I2C_MemTxCpltCallback(I2C_HandleTypeDef *);
void HAL_I2C_ErrorCallback(I2C_HandleTypeDef *);

#endif
