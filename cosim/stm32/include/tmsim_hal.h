/* The STM32 HAL for a PC, in virtual time. Every family's header leads here, so the structures have
 * the members of all of them. Constants are good by name only: their values are not the HAL's. */
#ifndef TMS_STM32_HAL_H
#define TMS_STM32_HAL_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A firmware's main(), once it is compiled with -Dmain=tms_stm32_main. */
int tms_stm32_main(void);

#include "tmsim_hal/core.h"
#include "tmsim_hal/dma.h"
#include "tmsim_hal/gpio.h"
#include "tmsim_hal/i2c.h"
#include "tmsim_hal/rcc.h"
#include "tmsim_hal/spi.h"
#include "tmsim_hal/tim.h"
#include "tmsim_hal/uart.h"

#ifdef __cplusplus
}
#endif

#endif
