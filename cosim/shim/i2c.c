/* An I2C peripheral, on the library's sender. */
#include "cosim/shim/ports.h"

static tms_status put_all(tms_board *board, const uint8_t *bytes, size_t count) {
    tms_status status = TMS_OK;
    for (size_t i = 0; status == TMS_OK && i < count; i++) {
        status = tms_i2c_put(board, bytes[i]);
    }
    return status;
}

static tms_status call(tms_board *board, uint8_t address, bool is_read, tms_i2c_result *result) {
    tms_status status = tms_i2c_start(board);
    if (status == TMS_OK) {
        status = tms_i2c_put(board, (uint8_t)((address & 0xFE) | is_read));
    }
    *result = status == TMS_OK ? TMS_I2C_DATA_REFUSED : TMS_I2C_ADDRESS_REFUSED;
    return status;
}

/* Leaves in `refusal` what a NACK at the point reached would mean. */
static tms_status exchange(tms_board *board, const tms_i2c_message *m, tms_i2c_result *refusal) {
    const bool is_read = m->incoming != NULL;
    tms_status status = TMS_OK;
    if (!m->omits_start) {
        status = call(board, m->address, is_read && m->prefix_size == 0, refusal);
    }
    if (status == TMS_OK) {
        status = put_all(board, m->prefix, m->prefix_size);
    }
    if (status == TMS_OK && is_read && m->prefix_size > 0) {
        status = call(board, m->address, true, refusal);
    }
    for (size_t i = 0; status == TMS_OK && i < m->size; i++) {
        status = is_read ? tms_i2c_get(board, &m->incoming[i], i + 1 < m->size)
                         : tms_i2c_put(board, m->outgoing[i]);
    }
    return status;
}

tms_i2c_result tms_port_i2c(size_t port, const tms_i2c_message *message) {
    enum { ADDRESS_CLOCKS = 10 };
    const size_t bus = tms_port_bus(port, true);
    if (bus == TMS_NONE || tms_bus_at(tms_mcu_board(), bus)->kind != TMS_BUS_I2C) {
        tms_mcu_wait_units(ADDRESS_CLOCKS, (tms_ps)((double)TMS_S(1) / message->rate_hz));
        return TMS_I2C_ADDRESS_REFUSED;
    }
    /* The sender moves time by itself, which would stretch another port's bits. */
    tms_mcu_drain(tms_wired_shifters_idle);
    tms_board *board = tms_mcu_enter();
    tms_i2c_result refusal = TMS_I2C_DATA_REFUSED;
    tms_status status = tms_bus_select(board, bus);
    if (status == TMS_OK) {
        status = tms_bus_set_rate(board, bus, message->rate_hz);
    }
    if (status == TMS_OK) {
        status = exchange(board, message, &refusal);
    }
    if (status == TMS_NACK || (status == TMS_OK && !message->omits_stop)) {
        const tms_status stopped = tms_i2c_stop(board);
        status = stopped == TMS_OK ? status : stopped;
    }
    return tms_mcu_leave(status) == TMS_OK ? TMS_I2C_DONE : refusal;
}
