/* Clocks: enough for the SystemClock_Config() that STM32CubeMX writes for common parts. */
#ifndef TMS_STM32_RCC_H
#define TMS_STM32_RCC_H

#include "core.h"

enum {
    RCC_SYSCLK_DIV1 = 1,
    RCC_HCLK_DIV1 = 1,
    RCC_HCLK_DIV2 = 2,
    RCC_HCLK_DIV4 = 4,
    RCC_HCLK_DIV8 = 8,
    RCC_HCLK_DIV16 = 16
};
enum {
    RCC_CLOCKTYPE_SYSCLK = 1,
    RCC_CLOCKTYPE_HCLK = 2,
    RCC_CLOCKTYPE_PCLK1 = 4,
    RCC_CLOCKTYPE_PCLK2 = 8
};

/* These describe the oscillators and the PLL, which the shim's clock setting stands in for. */
/* clang-format off */
enum {
    RCC_OSCILLATORTYPE_HSE, RCC_OSCILLATORTYPE_HSI, RCC_OSCILLATORTYPE_LSE, RCC_OSCILLATORTYPE_LSI,
    RCC_OSCILLATORTYPE_MSI, RCC_HSE_OFF, RCC_HSE_ON, RCC_HSE_BYPASS, RCC_HSI_OFF, RCC_HSI_ON,
    RCC_LSE_OFF, RCC_LSE_ON, RCC_LSI_OFF, RCC_LSI_ON, RCC_MSI_OFF, RCC_MSI_ON, RCC_HSI_DIV1,
    RCC_HSICALIBRATION_DEFAULT, RCC_MSICALIBRATION_DEFAULT, RCC_MSIRANGE_5, RCC_MSIRANGE_6,
    RCC_HSE_PREDIV_DIV1, RCC_HSE_PREDIV_DIV2, RCC_PREDIV_DIV1, RCC_PREDIV_DIV2,
    RCC_PLL_NONE, RCC_PLL_OFF, RCC_PLL_ON,
    RCC_PLLSOURCE_HSE, RCC_PLLSOURCE_HSI, RCC_PLLSOURCE_HSI_DIV2, RCC_PLLSOURCE_MSI,
    RCC_PLL_MUL2, RCC_PLL_MUL3, RCC_PLL_MUL4, RCC_PLL_MUL5, RCC_PLL_MUL6, RCC_PLL_MUL7,
    RCC_PLL_MUL8, RCC_PLL_MUL9, RCC_PLL_MUL10, RCC_PLL_MUL11, RCC_PLL_MUL12, RCC_PLL_MUL13,
    RCC_PLL_MUL14, RCC_PLL_MUL15, RCC_PLL_MUL16,
    RCC_PLLM_DIV1, RCC_PLLM_DIV2, RCC_PLLM_DIV3, RCC_PLLM_DIV4, RCC_PLLM_DIV6,
    RCC_PLLP_DIV2, RCC_PLLP_DIV4, RCC_PLLP_DIV6, RCC_PLLP_DIV7, RCC_PLLP_DIV8,
    RCC_PLLQ_DIV2, RCC_PLLQ_DIV4, RCC_PLLR_DIV2, RCC_PLLR_DIV4,
    RCC_SYSCLKSOURCE_HSE, RCC_SYSCLKSOURCE_HSI, RCC_SYSCLKSOURCE_MSI, RCC_SYSCLKSOURCE_PLLCLK,
    RCC_PERIPHCLK_I2C1, RCC_PERIPHCLK_USART1, RCC_PERIPHCLK_USART2, RCC_I2C1CLKSOURCE_HSI,
    RCC_I2C1CLKSOURCE_PCLK1, RCC_I2C1CLKSOURCE_SYSCLK, RCC_USART1CLKSOURCE_PCLK1,
    RCC_USART1CLKSOURCE_PCLK2, RCC_USART2CLKSOURCE_PCLK1,
    FLASH_LATENCY_0, FLASH_LATENCY_1, FLASH_LATENCY_2, FLASH_LATENCY_3, FLASH_LATENCY_4,
    FLASH_LATENCY_5, FLASH_LATENCY_6, FLASH_LATENCY_7
};
/* clang-format on */

typedef struct {
    uint32_t PLLState, PLLSource, PLLMUL, PREDIV, PLLM, PLLN, PLLP, PLLQ, PLLR;
} RCC_PLLInitTypeDef;

typedef struct {
    uint32_t OscillatorType, HSEState, HSEPredivValue, HSIState, HSIDiv, HSICalibrationValue;
    uint32_t LSEState, LSIState, MSIState, MSICalibrationValue, MSIClockRange;
    RCC_PLLInitTypeDef PLL;
} RCC_OscInitTypeDef;

typedef struct {
    uint32_t ClockType, SYSCLKSource, AHBCLKDivider, APB1CLKDivider, APB2CLKDivider;
} RCC_ClkInitTypeDef;

typedef struct {
    uint32_t PeriphClockSelection, I2c1ClockSelection, Usart1ClockSelection, Usart2ClockSelection;
} RCC_PeriphCLKInitTypeDef;

/* Takes the two APB dividers. */
HAL_StatusTypeDef HAL_RCC_ClockConfig(const RCC_ClkInitTypeDef *init, uint32_t latency);
uint32_t HAL_RCC_GetHCLKFreq(void);
uint32_t HAL_RCC_GetPCLK1Freq(void);
uint32_t HAL_RCC_GetPCLK2Freq(void);

#define HAL_RCC_GetSysClockFreq HAL_RCC_GetHCLKFreq
#define HAL_RCC_OscConfig(init) ((void)(init), tms_stm32_ok())
#define HAL_RCCEx_PeriphCLKConfig(init) ((void)(init), tms_stm32_ok())
#define HAL_PWREx_ControlVoltageScaling(scale) tms_stm32_ok()
#define HAL_PWREx_EnableOverDrive() tms_stm32_ok()

/* Every peripheral always has its clock. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
#define __HAL_PWR_VOLTAGESCALING_CONFIG(scale) ((void)0)
#define __HAL_AFIO_REMAP_SWJ_NOJTAG() ((void)0)
#define __HAL_RCC_AFIO_CLK_ENABLE() ((void)0)
#define __HAL_RCC_PWR_CLK_ENABLE() ((void)0)
#define __HAL_RCC_SYSCFG_CLK_ENABLE() ((void)0)
#define __HAL_RCC_DMA1_CLK_ENABLE() ((void)0)
#define __HAL_RCC_DMA2_CLK_ENABLE() ((void)0)
#define __HAL_RCC_DMAMUX1_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOA_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOB_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOC_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOD_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOE_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOF_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOG_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOH_CLK_ENABLE() ((void)0)
#define __HAL_RCC_I2C1_CLK_ENABLE() ((void)0)
#define __HAL_RCC_I2C1_CLK_DISABLE() ((void)0)
#define __HAL_RCC_I2C2_CLK_ENABLE() ((void)0)
#define __HAL_RCC_I2C2_CLK_DISABLE() ((void)0)
#define __HAL_RCC_I2C3_CLK_ENABLE() ((void)0)
#define __HAL_RCC_I2C3_CLK_DISABLE() ((void)0)
#define __HAL_RCC_SPI1_CLK_ENABLE() ((void)0)
#define __HAL_RCC_SPI1_CLK_DISABLE() ((void)0)
#define __HAL_RCC_SPI2_CLK_ENABLE() ((void)0)
#define __HAL_RCC_SPI2_CLK_DISABLE() ((void)0)
#define __HAL_RCC_SPI3_CLK_ENABLE() ((void)0)
#define __HAL_RCC_SPI3_CLK_DISABLE() ((void)0)
#define __HAL_RCC_USART1_CLK_ENABLE() ((void)0)
#define __HAL_RCC_USART1_CLK_DISABLE() ((void)0)
#define __HAL_RCC_USART2_CLK_ENABLE() ((void)0)
#define __HAL_RCC_USART2_CLK_DISABLE() ((void)0)
#define __HAL_RCC_USART3_CLK_ENABLE() ((void)0)
#define __HAL_RCC_USART3_CLK_DISABLE() ((void)0)
#define __HAL_RCC_USART6_CLK_ENABLE() ((void)0)
#define __HAL_RCC_USART6_CLK_DISABLE() ((void)0)
#define __HAL_RCC_UART4_CLK_ENABLE() ((void)0)
#define __HAL_RCC_UART4_CLK_DISABLE() ((void)0)
#define __HAL_RCC_UART5_CLK_ENABLE() ((void)0)
#define __HAL_RCC_UART5_CLK_DISABLE() ((void)0)
#define __HAL_RCC_LPUART1_CLK_ENABLE() ((void)0)
#define __HAL_RCC_LPUART1_CLK_DISABLE() ((void)0)
/* NOLINTEND(bugprone-reserved-identifier) */

#endif
