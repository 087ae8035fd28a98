/* General-purpose pins. */
#ifndef TMS_STM32_GPIO_H
#define TMS_STM32_GPIO_H

#include "core.h"

typedef struct {
    volatile uint32_t idr[1], odr[1], bsrr[1], brr[1];
} GPIO_TypeDef;

#define IDR idr[tms_stm32_access()]
#define ODR odr[tms_stm32_access()]
#define BSRR bsrr[tms_stm32_access()]
#define BRR brr[tms_stm32_access()]

extern GPIO_TypeDef tms_stm32_gpio[11];

#define GPIOA (&tms_stm32_gpio[0])
#define GPIOB (&tms_stm32_gpio[1])
#define GPIOC (&tms_stm32_gpio[2])
#define GPIOD (&tms_stm32_gpio[3])
#define GPIOE (&tms_stm32_gpio[4])
#define GPIOF (&tms_stm32_gpio[5])
#define GPIOG (&tms_stm32_gpio[6])
#define GPIOH (&tms_stm32_gpio[7])
#define GPIOI (&tms_stm32_gpio[8])
#define GPIOJ (&tms_stm32_gpio[9])
#define GPIOK (&tms_stm32_gpio[10])

#define GPIO_PIN_0 ((uint16_t)0x0001)
#define GPIO_PIN_1 ((uint16_t)0x0002)
#define GPIO_PIN_2 ((uint16_t)0x0004)
#define GPIO_PIN_3 ((uint16_t)0x0008)
#define GPIO_PIN_4 ((uint16_t)0x0010)
#define GPIO_PIN_5 ((uint16_t)0x0020)
#define GPIO_PIN_6 ((uint16_t)0x0040)
#define GPIO_PIN_7 ((uint16_t)0x0080)
#define GPIO_PIN_8 ((uint16_t)0x0100)
#define GPIO_PIN_9 ((uint16_t)0x0200)
#define GPIO_PIN_10 ((uint16_t)0x0400)
#define GPIO_PIN_11 ((uint16_t)0x0800)
#define GPIO_PIN_12 ((uint16_t)0x1000)
#define GPIO_PIN_13 ((uint16_t)0x2000)
#define GPIO_PIN_14 ((uint16_t)0x4000)
#define GPIO_PIN_15 ((uint16_t)0x8000)
#define GPIO_PIN_All ((uint16_t)0xFFFF)

typedef enum { GPIO_PIN_RESET, GPIO_PIN_SET } GPIO_PinState;

enum {
    GPIO_MODE_INPUT,
    GPIO_MODE_OUTPUT_PP,
    GPIO_MODE_OUTPUT_OD,
    GPIO_MODE_AF_PP,
    GPIO_MODE_AF_OD,
    GPIO_MODE_AF_INPUT,
    GPIO_MODE_ANALOG,
    GPIO_MODE_IT_RISING,
    GPIO_MODE_IT_FALLING,
    GPIO_MODE_IT_RISING_FALLING,
    GPIO_MODE_EVT_RISING,
    GPIO_MODE_EVT_FALLING
};
enum { GPIO_NOPULL, GPIO_PULLUP, GPIO_PULLDOWN };
enum {
    GPIO_SPEED_FREQ_LOW,
    GPIO_SPEED_FREQ_MEDIUM,
    GPIO_SPEED_FREQ_HIGH,
    GPIO_SPEED_FREQ_VERY_HIGH
};
enum { GPIO_SPEED_LOW, GPIO_SPEED_MEDIUM, GPIO_SPEED_FAST, GPIO_SPEED_HIGH };

/* Alternate functions: every number for every port, as they differ from family to family. */
#define TMS_STM32_AF(n)                                                                            \
    GPIO_AF##n##_I2C1, GPIO_AF##n##_I2C2, GPIO_AF##n##_I2C3, GPIO_AF##n##_SPI1, GPIO_AF##n##_SPI2, \
        GPIO_AF##n##_SPI3, GPIO_AF##n##_USART1, GPIO_AF##n##_USART2, GPIO_AF##n##_USART3,          \
        GPIO_AF##n##_UART4, GPIO_AF##n##_UART5, GPIO_AF##n##_USART6, GPIO_AF##n##_LPUART1
enum {
    TMS_STM32_AF(0),
    TMS_STM32_AF(1),
    TMS_STM32_AF(2),
    TMS_STM32_AF(3),
    TMS_STM32_AF(4),
    TMS_STM32_AF(5),
    TMS_STM32_AF(6),
    TMS_STM32_AF(7),
    TMS_STM32_AF(8),
    TMS_STM32_AF(9)
};

typedef struct {
    uint32_t Pin, Mode, Pull, Speed, Alternate;
} GPIO_InitTypeDef;

void HAL_GPIO_Init(GPIO_TypeDef *gpio, const GPIO_InitTypeDef *init);
void HAL_GPIO_DeInit(GPIO_TypeDef *gpio, uint32_t pins);
void HAL_GPIO_WritePin(GPIO_TypeDef *gpio, uint16_t pins, GPIO_PinState state);
void HAL_GPIO_TogglePin(GPIO_TypeDef *gpio, uint16_t pins);
GPIO_PinState HAL_GPIO_ReadPin(const GPIO_TypeDef *gpio, uint16_t pins);

#endif
