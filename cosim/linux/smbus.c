/* SMBus calls as plain I2C messages: a write that starts with the command, then perhaps a read. */
#include <errno.h>
#include <string.h>

#include "cosim/linux/adapter.h"

enum { PEC_POLYNOMIAL = 0x07, BUFFER_SIZE = 3 + I2C_SMBUS_BLOCK_MAX };

/* The packet error code: a CRC-8 of the address and the bytes. */
static uint8_t pec_of(const struct i2c_msg *message) {
    uint8_t crc = 0;
    for (size_t i = 0; i <= message->len; i++) {
        crc ^= (uint8_t)(i == 0 ? message->addr << 1 : message->buf[i - 1]);
        for (int bit = 0; bit < 8; bit++) {
            crc = (uint8_t)(crc << 1 ^ (crc & 0x80 ? PEC_POLYNOMIAL : 0));
        }
    }
    return crc;
}

/* Where the data of a call stands in its union, in the order of the wire. */
typedef struct {
    size_t offset;
    size_t size;
} span;

static int64_t find_data(const tms_wire_smbus *call, bool sends_data, span *data) {
    const size_t count = call->data.block[0];
    switch (call->size) {
    case I2C_SMBUS_QUICK:
        *data = (span){0, 0};
        return 0;
    case I2C_SMBUS_BYTE:
        *data = (span){0, sends_data ? 0 : 1};
        return 0;
    case I2C_SMBUS_BYTE_DATA:
        *data = (span){0, 1};
        return 0;
    case I2C_SMBUS_WORD_DATA:
    case I2C_SMBUS_PROC_CALL:
        *data = (span){0, 2};
        return 0;
    case I2C_SMBUS_BLOCK_DATA:
    case I2C_SMBUS_BLOCK_PROC_CALL:
        *data = (span){0, 1 + (sends_data ? count : I2C_SMBUS_BLOCK_MAX)};
        break;
    case I2C_SMBUS_I2C_BLOCK_BROKEN:
        *data = (span){1, sends_data ? count : I2C_SMBUS_BLOCK_MAX};
        break;
    case I2C_SMBUS_I2C_BLOCK_DATA:
        *data = (span){1, count};
        break;
    default:
        return -EINVAL;
    }
    return data->offset + data->size > 1 + I2C_SMBUS_BLOCK_MAX ? -EINVAL : 0;
}

int64_t tms_adapter_smbus(tms_adapter *adapter, tms_wire_smbus *call) {
    const bool is_call =
        call->size == I2C_SMBUS_PROC_CALL || call->size == I2C_SMBUS_BLOCK_PROC_CALL;
    const bool reads = is_call || call->read_write == I2C_SMBUS_READ;
    const bool sends_data = is_call || !reads;
    span data;
    if (call->read_write > I2C_SMBUS_READ || find_data(call, sends_data, &data) != 0) {
        return -EINVAL;
    }
    uint8_t sent[BUFFER_SIZE] = {call->command};
    struct i2c_msg messages[] = {
        {adapter->address, 0, call->size != I2C_SMBUS_QUICK, sent},
        {adapter->address, I2C_M_RD, (uint16_t)data.size, &call->data.block[data.offset]},
    };
    if (sends_data) {
        memcpy(&sent[1], &call->data.block[data.offset], data.size);
        messages[0].len = (uint16_t)(messages[0].len + data.size);
    }
    const bool is_smbus_proper = call->size != I2C_SMBUS_QUICK && data.offset == 0;
    if (adapter->uses_pec && is_smbus_proper && !reads) {
        sent[messages[0].len] = pec_of(&messages[0]);
        messages[0].len++;
    }
    const size_t first = reads && (call->size == I2C_SMBUS_QUICK || call->size == I2C_SMBUS_BYTE);
    const int64_t result = tms_adapter_transfer(adapter, &messages[first], 1U + reads - first);
    return result < 0 ? result : 0;
}
