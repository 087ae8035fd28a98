/* DMA needs no set-up here. This lets the declarations of its handles compile. */
#ifndef TMS_STM32_DMA_H
#define TMS_STM32_DMA_H

#include "core.h"

typedef struct {
    uint32_t Channel, Request, Direction, PeriphInc, MemInc, PeriphDataAlignment, MemDataAlignment;
    uint32_t Mode, Priority, FIFOMode;
} DMA_InitTypeDef;

typedef struct {
    void *Instance;
    DMA_InitTypeDef Init;
    void *Parent;
} DMA_HandleTypeDef;

#endif
