/* Buffers on their way out of UARTs and SPI ports. */
#include <string.h>

#include "cosim/stm32/parts.h"

static struct channel {
    tms_stm32_transfer transfer;
    tms_mcu_event done;
} channels[FIRST_I2C];

static bool next_word(void *user, uint16_t *word) {
    struct channel *channel = user;
    tms_stm32_transfer *transfer = &channel->transfer;
    if (transfer->count == 0) {
        if (transfer->on_done != NULL) {
            channel->done.fire = transfer->on_done;
            channel->done.user = transfer->handle;
            channel->done.is_interrupt = true;
            tms_mcu_schedule(&channel->done, tms_mcu_now());
        }
        return false;
    }
    *word = *transfer->data;
    if (transfer->is_wide) {
        memcpy(word, transfer->data, sizeof *word);
    }
    transfer->data += transfer->is_wide ? sizeof *word : 1;
    transfer->count--;
    return true;
}

void tms_stm32_send(size_t port, tms_stm32_transfer transfer) {
    tms_mcu_wait_gpio(false);
    channels[port].transfer = transfer;
    tms_shifter_start(port, next_word, &channels[port]);
}

void tms_stm32_warn_of_timeout(size_t port, uint32_t timeout_ms) {
    char text[128];
    snprintf(text, sizeof text, "a transfer on %s was cut short by its timeout of %u ms",
             tms_mcu_family.ports[port].name, (unsigned)timeout_ms);
    tms_mcu_remark(TMS_WARNING, text);
}

HAL_StatusTypeDef tms_stm32_await(size_t port, uint32_t timeout_ms) {
    const tms_ps deadline_ps = tms_stm32_deadline(timeout_ms);
    while (tms_shifter_is_busy(port)) {
        if (tms_mcu_now() >= deadline_ps) {
            tms_stm32_warn_of_timeout(port, timeout_ms);
            tms_stm32_abort(port);
            return HAL_TIMEOUT;
        }
        tms_shifter_wait_edge(port);
    }
    return HAL_OK;
}

void tms_stm32_abort(size_t port) {
    tms_shifter_abort(port);
    tms_mcu_cancel(&channels[port].done);
}
