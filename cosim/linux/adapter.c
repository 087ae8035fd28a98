#include "cosim/linux/adapter.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>

enum {
    ADDRESS_MAX = 0x7F,
    KNOWN_FLAGS = I2C_M_RD | I2C_M_DMA_SAFE | I2C_M_RECV_LEN,
    FUNCTIONS = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL | I2C_FUNC_SMBUS_READ_BLOCK_DATA |
                I2C_FUNC_SMBUS_BLOCK_PROC_CALL,
};

/* As in the kernel's list of I2C fault codes, ENXIO is a refused address. */
static int64_t send_message(tms_adapter *adapter, const struct i2c_msg *message) {
    const bool is_read = (message->flags & I2C_M_RD) != 0;
    tms_board *board = adapter->board;
    tms_status status = tms_i2c_start(board);
    if (status == TMS_OK) {
        status = tms_i2c_put(board, (uint8_t)(message->addr << 1 | is_read));
    }
    const int64_t failure = status == TMS_NACK ? -ENXIO : -EIO;
    for (size_t i = 0; status == TMS_OK && i < message->len; i++) {
        status = is_read ? tms_i2c_get(board, &message->buf[i], i + 1 < message->len)
                         : tms_i2c_put(board, message->buf[i]);
    }
    adapter->status = status == TMS_NACK ? TMS_OK : status;
    return status == TMS_OK ? 0 : failure;
}

int64_t tms_adapter_transfer(tms_adapter *adapter, const struct i2c_msg *messages, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if ((messages[i].flags & ~KNOWN_FLAGS) != 0) {
            return -EOPNOTSUPP;
        }
    }
    adapter->status = tms_bus_select(adapter->board, adapter->bus);
    int64_t result = adapter->status == TMS_OK ? 0 : -EIO;
    for (size_t i = 0; result == 0 && i < count; i++) {
        result = send_message(adapter, &messages[i]);
    }
    if (adapter->status == TMS_OK) {
        adapter->status = tms_i2c_stop(adapter->board);
    }
    return result == 0 ? (int64_t)count : result;
}

static int64_t set(tms_adapter *adapter, uint32_t code, uint64_t value) {
    switch (code) {
    case I2C_FUNCS:
        return FUNCTIONS;
    case I2C_SLAVE:
    case I2C_SLAVE_FORCE:
        if (value > ADDRESS_MAX) {
            return -EINVAL;
        }
        adapter->address = (uint16_t)value;
        return 0;
    case I2C_TENBIT:
        return value != 0 ? -EOPNOTSUPP : 0;
    case I2C_PEC:
        adapter->uses_pec = value != 0;
        return 0;
    case I2C_RETRIES: /* these two concern lost arbitration and a stretched clock */
    case I2C_TIMEOUT:
        return value > INT_MAX ? -EINVAL : 0;
    default:
        return -ENOTTY;
    }
}

/* What read() and write() do. */
static int64_t move(tms_adapter *adapter, bool is_read, tms_payload *payload) {
    if (adapter->access_mode == (is_read ? O_WRONLY : O_RDONLY)) {
        return -EBADF;
    }
    payload->size = payload->size < TMS_MESSAGE_MAX ? payload->size : TMS_MESSAGE_MAX;
    const struct i2c_msg message = {adapter->address, is_read ? I2C_M_RD : 0,
                                    (uint16_t)payload->size, payload->bytes};
    const int64_t result = tms_adapter_transfer(adapter, &message, 1);
    return result < 0 ? result : (int64_t)payload->size;
}

static int64_t transfer(tms_adapter *adapter, uint64_t count, tms_payload *in, tms_payload *out) {
    struct i2c_msg messages[I2C_RDWR_IOCTL_MAX_MSGS];
    if (count == 0 || count > I2C_RDWR_IOCTL_MAX_MSGS ||
        in->size < count * sizeof(tms_wire_message)) {
        return -EINVAL;
    }
    size_t taken = (size_t)count * sizeof(tms_wire_message);
    for (size_t i = 0; i < count; i++) {
        tms_wire_message wire;
        memcpy(&wire, &in->bytes[i * sizeof wire], sizeof wire);
        const bool is_read = (wire.flags & I2C_M_RD) != 0;
        if (wire.size > (is_read ? sizeof out->bytes - out->size : in->size - taken)) {
            return -EINVAL;
        }
        messages[i] = (struct i2c_msg){wire.address, wire.flags, wire.size,
                                       is_read ? &out->bytes[out->size] : &in->bytes[taken]};
        *(is_read ? &out->size : &taken) += wire.size;
    }
    return tms_adapter_transfer(adapter, messages, (size_t)count);
}

static int64_t smbus(tms_adapter *adapter, const tms_payload *in, tms_payload *out) {
    tms_wire_smbus call;
    if (in->size != sizeof call) {
        return -EINVAL;
    }
    memcpy(&call, in->bytes, sizeof call);
    const int64_t result = tms_adapter_smbus(adapter, &call);
    memcpy(out->bytes, &call, sizeof call);
    out->size = sizeof call;
    return result;
}

int64_t tms_adapter_serve(tms_adapter *adapter, const tms_wire_request *request, tms_payload *in,
                          tms_payload *out) {
    switch (request->kind) {
    case TMS_ASK_SET:
        return set(adapter, request->code, request->value);
    case TMS_ASK_WRITE:
        return move(adapter, false, in);
    case TMS_ASK_READ:
        out->size = (size_t)request->value;
        return move(adapter, true, out);
    case TMS_ASK_TRANSFER:
        return transfer(adapter, request->value, in, out);
    case TMS_ASK_SMBUS:
        return smbus(adapter, in, out);
    default:
        return -EINVAL;
    }
}
