/* Timers that count up, for short delays and periodic interrupts. */
#ifndef TMS_STM32_TIM_H
#define TMS_STM32_TIM_H

#include "core.h"

#define HAL_TIM_MODULE_ENABLED

typedef struct {
    volatile uint32_t cnt[1];
} TIM_TypeDef;

#define CNT cnt[tms_stm32_access()]

extern TIM_TypeDef tms_stm32_tim[17];

#define TIM1 (&tms_stm32_tim[0])
#define TIM2 (&tms_stm32_tim[1])
#define TIM3 (&tms_stm32_tim[2])
#define TIM4 (&tms_stm32_tim[3])
#define TIM5 (&tms_stm32_tim[4])
#define TIM6 (&tms_stm32_tim[5])
#define TIM7 (&tms_stm32_tim[6])
#define TIM8 (&tms_stm32_tim[7])
#define TIM9 (&tms_stm32_tim[8])
#define TIM10 (&tms_stm32_tim[9])
#define TIM11 (&tms_stm32_tim[10])
#define TIM12 (&tms_stm32_tim[11])
#define TIM13 (&tms_stm32_tim[12])
#define TIM14 (&tms_stm32_tim[13])
#define TIM15 (&tms_stm32_tim[14])
#define TIM16 (&tms_stm32_tim[15])
#define TIM17 (&tms_stm32_tim[16])

enum { TIM_COUNTERMODE_UP, TIM_CLOCKDIVISION_DIV1, TIM_CLOCKSOURCE_INTERNAL };
enum { TIM_AUTORELOAD_PRELOAD_DISABLE, TIM_AUTORELOAD_PRELOAD_ENABLE };
enum { TIM_TRGO_RESET, TIM_TRGO2_RESET, TIM_MASTERSLAVEMODE_DISABLE };

typedef struct {
    uint32_t Prescaler, CounterMode, Period, ClockDivision, RepetitionCounter, AutoReloadPreload;
} TIM_Base_InitTypeDef;

typedef struct {
    uint32_t ClockSource;
} TIM_ClockConfigTypeDef;

typedef struct {
    uint32_t MasterOutputTrigger, MasterOutputTrigger2, MasterSlaveMode;
} TIM_MasterConfigTypeDef;

typedef struct {
    TIM_TypeDef *Instance;
    TIM_Base_InitTypeDef Init;
} TIM_HandleTypeDef;

HAL_StatusTypeDef HAL_TIM_Base_Init(TIM_HandleTypeDef *tim);
HAL_StatusTypeDef HAL_TIM_Base_Start(TIM_HandleTypeDef *tim);
HAL_StatusTypeDef HAL_TIM_Base_Start_IT(TIM_HandleTypeDef *tim);
HAL_StatusTypeDef HAL_TIM_Base_Stop(TIM_HandleTypeDef *tim);
void tms_stm32_set_period(TIM_HandleTypeDef *tim, uint32_t period);

#define HAL_TIM_Base_Stop_IT HAL_TIM_Base_Stop
#define HAL_TIM_ConfigClockSource(tim, config) ((void)(config), tms_stm32_ok())
#define HAL_TIMEx_MasterConfigSynchronization(tim, config) ((void)(config), tms_stm32_ok())
/* NOLINTBEGIN(bugprone-reserved-identifier) */
#define __HAL_TIM_GET_COUNTER(tim) ((tim)->Instance->CNT)
#define __HAL_TIM_SET_COUNTER(tim, count) ((tim)->Instance->CNT = (count))
#define __HAL_TIM_SET_AUTORELOAD tms_stm32_set_period
/* NOLINTEND(bugprone-reserved-identifier) */

/* The firmware may define this. */
void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *);

#endif
