/* Firmware in the shape that STM32CubeMX gives it, which ends in an empty loop. */
#include <stdio.h>

#include "stm32f4xx_hal.h"

I2C_HandleTypeDef hi2c1;

static void Error_Handler(void) {
    __disable_irq();
    while (1) {
    }
}

static void SystemClock_Config(void) {
    RCC_OscInitTypeDef oscillators = {0};
    RCC_ClkInitTypeDef clocks = {0};
    __HAL_RCC_PWR_CLK_ENABLE();
    __HAL_PWR_VOLTAGESCALING_CONFIG(PWR_REGULATOR_VOLTAGE_SCALE1);
    oscillators.OscillatorType = RCC_OSCILLATORTYPE_HSE;
    oscillators.PLL.PLLState = RCC_PLL_ON;
    oscillators.PLL.PLLP = RCC_PLLP_DIV2;
    clocks.ClockType = RCC_CLOCKTYPE_HCLK | RCC_CLOCKTYPE_PCLK1;
    clocks.APB1CLKDivider = RCC_HCLK_DIV4;
    if (HAL_RCC_OscConfig(&oscillators) != HAL_OK ||
        HAL_RCC_ClockConfig(&clocks, FLASH_LATENCY_5) != HAL_OK) {
        Error_Handler();
    }
}

void HAL_I2C_MspInit(I2C_HandleTypeDef *i2c) {
    GPIO_InitTypeDef pins = {.Pin = GPIO_PIN_6 | GPIO_PIN_7, .Mode = GPIO_MODE_AF_OD};
    pins.Alternate = GPIO_AF4_I2C1;
    if (i2c->Instance == I2C1) {
        __HAL_RCC_GPIOB_CLK_ENABLE();
        HAL_GPIO_Init(GPIOB, &pins);
    }
}

int main(void) {
    uint8_t show[] = {0x82, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16};
    HAL_Init();
    SystemClock_Config();
    printf("APB1 at %u Hz\n", (unsigned)HAL_RCC_GetPCLK1Freq());
    hi2c1.Instance = I2C1;
    hi2c1.Init.ClockSpeed = 100000;
    hi2c1.Init.AddressingMode = I2C_ADDRESSINGMODE_7BIT;
    if (HAL_I2C_Init(&hi2c1) != HAL_OK ||
        HAL_I2C_Master_Transmit(&hi2c1, 0x78, show, sizeof show, HAL_MAX_DELAY) != HAL_OK) {
        Error_Handler();
    }
    while (1) {
    }
}
