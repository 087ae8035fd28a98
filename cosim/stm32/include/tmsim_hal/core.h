/* Status codes, the tick, and the Cortex-M core. */
#ifndef TMS_STM32_CORE_H
#define TMS_STM32_CORE_H

#include <stdint.h>

typedef enum { HAL_OK, HAL_ERROR, HAL_BUSY, HAL_TIMEOUT } HAL_StatusTypeDef;
typedef enum { HAL_UNLOCKED, HAL_LOCKED } HAL_LockTypeDef;
typedef enum { RESET, SET } FlagStatus, ITStatus;
typedef enum { DISABLE, ENABLE } FunctionalState;
typedef enum { SUCCESS, ERROR } ErrorStatus;

#define HAL_MAX_DELAY 0xFFFFFFFFU
#define UNUSED(x) ((void)(x))
#define assert_param(condition) ((void)0)
#define SET_BIT(reg, bits) ((reg) |= (bits))
#define CLEAR_BIT(reg, bits) ((reg) &= ~(bits))
#define READ_BIT(reg, bits) ((reg) & (bits))
#define WRITE_REG(reg, value) ((reg) = (value))
#define READ_REG(reg) (reg)
#define MODIFY_REG(reg, clear, set) ((reg) = ((reg) & ~(clear)) | (set))

extern uint32_t SystemCoreClock;

HAL_StatusTypeDef HAL_Init(void);
void HAL_MspInit(void);
uint32_t HAL_GetTick(void);
/* Like the HAL's, it waits for one tick more than it is asked to. */
void HAL_Delay(uint32_t ms);

/* Interrupts have no priorities here, and reach the HAL's callbacks without these. */
#define HAL_NVIC_SetPriorityGrouping(...) ((void)0)
#define HAL_NVIC_SetPriority(...) ((void)0)
#define HAL_NVIC_EnableIRQ(...) ((void)0)
#define HAL_NVIC_DisableIRQ(...) ((void)0)

/* What a call comes to when it sets up something that is not simulated. */
static inline HAL_StatusTypeDef tms_stm32_ok(void) {
    return HAL_OK;
}

uint32_t tms_stm32_primask(void);
void tms_stm32_set_primask(uint32_t mask);
void tms_stm32_nop(void);
void tms_stm32_wait_for_interrupt(void);

/* NOLINTBEGIN(bugprone-reserved-identifier) */
#define __IO volatile
#define __I volatile const
#define __O volatile
#define __INLINE inline
#define __STATIC_INLINE static inline
#define __STATIC_FORCEINLINE static inline
#define __ALIGNED(bytes) __attribute__((aligned(bytes)))
#define __PACKED __attribute__((packed))
#define __WEAK __attribute__((weak))
#ifndef __weak
#define __weak __WEAK
#endif
#define __get_PRIMASK() tms_stm32_primask()
#define __set_PRIMASK(mask) tms_stm32_set_primask(mask)
#define __disable_irq() tms_stm32_set_primask(1)
#define __enable_irq() tms_stm32_set_primask(0)
#define __NOP() tms_stm32_nop()
#define __DMB() tms_stm32_nop()
#define __DSB() tms_stm32_nop()
#define __ISB() tms_stm32_nop()
#define __WFI() tms_stm32_wait_for_interrupt()
/* NOLINTEND(bugprone-reserved-identifier) */

/* A live register is an array of one, and its name is a macro that indexes it with this call. The
 * call acts on the last store, takes two cycles, refreshes every register and returns 0. */
int tms_stm32_access(void);

typedef struct {
    volatile uint32_t CTRL;
    volatile uint32_t LAR;
    volatile uint32_t cyccnt[1];
} DWT_Type;

typedef struct {
    volatile uint32_t DEMCR;
} CoreDebug_Type;

extern DWT_Type tms_stm32_dwt;
extern CoreDebug_Type tms_stm32_core_debug;

#define DWT (&tms_stm32_dwt)
#define CYCCNT cyccnt[tms_stm32_access()]
#define DWT_CTRL_CYCCNTENA_Msk 1U
#define CoreDebug (&tms_stm32_core_debug)
#define CoreDebug_DEMCR_TRCENA_Msk (1U << 24)

#endif
