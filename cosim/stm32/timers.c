/* The counters: TIM1 to TIM17 and the core's cycle counter. */
#include <math.h>
#include <string.h>

#include "cosim/stm32/parts.h"

TIM_TypeDef tms_stm32_tim[17];
DWT_Type tms_stm32_dwt;
CoreDebug_Type tms_stm32_core_debug;

typedef struct {
    volatile uint32_t *cell; /* the register; NULL before it is set up */
    uint32_t shown;          /* what we left there, so that anything else is a store */
    uint32_t count_then;
    double count_ps;
    uint64_t period; /* counts from one zero to the next */
    bool is_running;
    tms_ps since_ps;
    TIM_HandleTypeDef *handle; /* set while it interrupts */
    tms_mcu_event update;
} counter;

static counter timers[COUNT_OF(tms_stm32_tim)];
static counter cycles;

DEFAULT_CALLBACK(HAL_TIM_PeriodElapsedCallback, TIM_HandleTypeDef, tim)

static uint64_t counts_so_far(const counter *c) {
    const double elapsed_ps = c->is_running ? (double)(tms_mcu_now() - c->since_ps) : 0;
    return c->count_then + (uint64_t)((elapsed_ps + 0.5) / c->count_ps);
}

static void refresh(counter *c) {
    if (c->cell != NULL) {
        *c->cell = c->shown = (uint32_t)(counts_so_far(c) % c->period);
    }
}

static void plan_update(counter *c) {
    const uint64_t wrap = (counts_so_far(c) / c->period + 1) * c->period;
    const double wait_ps = ceil((double)(wrap - c->count_then) * c->count_ps);
    const tms_ps due_ps = c->since_ps + (tms_ps)fmin(wait_ps, (double)TMS_TIME_MAX);
    tms_mcu_schedule(&c->update, due_ps > tms_mcu_now() ? due_ps : tms_mcu_now() + 1);
}

static void on_update(void *user) {
    counter *c = user;
    plan_update(c);
    HAL_TIM_PeriodElapsedCallback(c->handle);
}

/* Goes on from what is in the register. */
static void restart(counter *c, bool is_running) {
    c->count_then = c->shown = *c->cell;
    c->since_ps = tms_mcu_now();
    c->is_running = is_running;
    tms_mcu_cancel(&c->update);
    if (is_running && c->handle != NULL) {
        plan_update(c);
    }
}

static void flush(counter *c) {
    if (c->cell != NULL && *c->cell != c->shown) {
        restart(c, c->is_running);
    }
}

void tms_stm32_timers_flush(void) {
    for (size_t i = 0; i < COUNT_OF(timers); i++) {
        flush(&timers[i]);
    }
    flush(&cycles);
    const bool counts_cycles = (DWT->CTRL & DWT_CTRL_CYCCNTENA_Msk) != 0;
    if (counts_cycles != cycles.is_running) {
        cycles.cell = DWT->cyccnt;
        cycles.count_ps = (double)TMS_S(1) / tms_mcu_clock_hz();
        cycles.period = UINT64_C(1) << 32;
        restart(&cycles, counts_cycles);
    }
}

void tms_stm32_timers_refresh(void) {
    for (size_t i = 0; i < COUNT_OF(timers); i++) {
        refresh(&timers[i]);
    }
    refresh(&cycles);
}

void tms_stm32_timers_reset(void) {
    memset(timers, 0, sizeof timers);
    memset(&cycles, 0, sizeof cycles);
    memset(tms_stm32_tim, 0, sizeof tms_stm32_tim);
    memset(DWT, 0, sizeof *DWT);
}

static counter *counter_of(const TIM_HandleTypeDef *tim) {
    return &timers[tim->Instance - tms_stm32_tim];
}

HAL_StatusTypeDef HAL_TIM_Base_Init(TIM_HandleTypeDef *tim) {
    if (tim == NULL || tim->Instance == NULL) {
        return HAL_ERROR;
    }
    const size_t number = 1 + (size_t)(tim->Instance - tms_stm32_tim);
    const bool is_apb2 = number == 1 || (number >= 8 && number <= 11) || number >= 15;
    /* A timer runs at twice its bus clock when that is divided. */
    const double divider = fmax(1, tms_stm32_apb_divider(is_apb2) / 2.0);
    counter *c = counter_of(tim);
    c->cell = tim->Instance->cnt;
    *c->cell = 0;
    c->count_ps = (double)TMS_S(1) * divider * (tim->Init.Prescaler + 1.0) / tms_mcu_clock_hz();
    c->period = (uint64_t)tim->Init.Period + 1;
    tms_mcu_cancel(&c->update);
    c->update = (tms_mcu_event){.fire = on_update, .user = c, .is_interrupt = true};
    restart(c, c->is_running);
    return HAL_OK;
}

static HAL_StatusTypeDef run(TIM_HandleTypeDef *tim, bool is_running, bool interrupts) {
    if (tim->Instance == NULL || counter_of(tim)->cell == NULL) {
        return HAL_ERROR;
    }
    tms_stm32_access();
    counter_of(tim)->handle = interrupts ? tim : NULL;
    restart(counter_of(tim), is_running);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_TIM_Base_Start(TIM_HandleTypeDef *tim) {
    return run(tim, true, false);
}

HAL_StatusTypeDef HAL_TIM_Base_Start_IT(TIM_HandleTypeDef *tim) {
    return run(tim, true, true);
}

HAL_StatusTypeDef HAL_TIM_Base_Stop(TIM_HandleTypeDef *tim) {
    return run(tim, false, false);
}

void tms_stm32_set_period(TIM_HandleTypeDef *tim, uint32_t period) {
    counter *c = counter_of(tim);
    tms_stm32_access();
    tim->Init.Period = period;
    c->period = (uint64_t)period + 1;
    if (c->cell != NULL) {
        restart(c, c->is_running);
    }
}
