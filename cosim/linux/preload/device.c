/* read(), write() and ioctl() on an open /dev/i2c-N. */
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/linux/preload/link.h"

enum { I2C_IOCTL_GROUP = 0x07 };

static tms_wire_request request_on(int device, tms_wire_kind kind, uint64_t value) {
    struct stat64 status = {0};
    tms_real()->fstat64(device, &status);
    return (tms_wire_request){.kind = kind, .value = value, .device = status.st_ino};
}

static size_t one_message(size_t size) {
    return size < TMS_MESSAGE_MAX ? size : TMS_MESSAGE_MAX;
}

TMS_REPLACE(ssize_t, write, (int descriptor, const void *bytes, size_t size)) {
    if (!tms_link_is_device(descriptor)) {
        return tms_real()->write(descriptor, bytes, size);
    }
    struct iovec out[] = {{0}, {(void *)bytes, one_message(size)}};
    return tms_to_errno(tms_link_ask(request_on(descriptor, TMS_ASK_WRITE, 0), out, 1, NULL, 0));
}

/* The kernel makes a message of each part that is not empty. C++ file streams write this way. */
TMS_REPLACE(ssize_t, writev, (int descriptor, const struct iovec *parts, int count)) {
    if (!tms_link_is_device(descriptor)) {
        return tms_real()->writev(descriptor, parts, count);
    }
    ssize_t total = 0;
    for (int i = 0; i < count; i++) {
        const size_t size = parts[i].iov_len;
        const ssize_t written = size > 0 ? tms_write(descriptor, parts[i].iov_base, size) : 0;
        if (written < 0) {
            return total > 0 ? total : -1;
        }
        total += written;
        if ((size_t)written < size) {
            break;
        }
    }
    return total;
}

#define PWRITER(bits)                                                                     \
    TMS_REPLACE(ssize_t, pwrite##bits,                                                    \
                (int descriptor, const void *bytes, size_t size, off##bits##_t offset)) { \
        return tms_link_is_device(descriptor)                                             \
                   ? tms_write(descriptor, bytes, size)                                   \
                   : tms_real()->pwrite##bits(descriptor, bytes, size, offset);           \
    }

PWRITER()
PWRITER(64)

TMS_REPLACE(ssize_t, read, (int descriptor, void *bytes, size_t size)) {
    if (!tms_link_is_device(descriptor)) {
        return tms_real()->read(descriptor, bytes, size);
    }
    struct iovec in[] = {{0}, {bytes, one_message(size)}};
    const tms_wire_request request = request_on(descriptor, TMS_ASK_READ, one_message(size));
    return tms_to_errno(tms_link_ask(request, NULL, 0, in, 1));
}

TMS_REPLACE(ssize_t, __read_chk, (int descriptor, void *bytes, size_t size, size_t room)) {
    if (size > room) {
        abort();
    }
    return tms_read(descriptor, bytes, size);
}

static int64_t transfer(int device, const struct i2c_rdwr_ioctl_data *call) {
    tms_wire_message messages[I2C_RDWR_IOCTL_MAX_MSGS];
    if (call->msgs == NULL || call->nmsgs > I2C_RDWR_IOCTL_MAX_MSGS) {
        return -EINVAL;
    }
    struct iovec out[2 + I2C_RDWR_IOCTL_MAX_MSGS] = {{0},
                                                     {messages, call->nmsgs * sizeof *messages}};
    struct iovec in[1 + I2C_RDWR_IOCTL_MAX_MSGS];
    size_t out_count = 1;
    size_t in_count = 0;
    size_t total = sizeof messages;
    for (size_t i = 0; i < call->nmsgs; i++) {
        const struct i2c_msg *message = &call->msgs[i];
        if (message->len > TMS_MESSAGE_MAX) {
            return -EINVAL;
        }
        messages[i] = (tms_wire_message){message->addr, message->flags, message->len};
        *(message->flags & I2C_M_RD ? &in[++in_count] : &out[++out_count]) =
            (struct iovec){message->buf, message->len};
        total += message->len;
    }
    if (total > TMS_PAYLOAD_MAX) {
        return -EOPNOTSUPP; /* what an adapter with such a limit answers */
    }
    return tms_link_ask(request_on(device, TMS_ASK_TRANSFER, call->nmsgs), out, out_count, in,
                        in_count);
}

/* As much of the caller's union as the kernel would touch. */
static size_t data_size(const struct i2c_smbus_ioctl_data *call) {
    switch (call->size) {
    case I2C_SMBUS_QUICK:
        return 0;
    case I2C_SMBUS_BYTE:
        return call->read_write == I2C_SMBUS_READ ? sizeof call->data->byte : 0;
    case I2C_SMBUS_BYTE_DATA:
        return sizeof call->data->byte;
    case I2C_SMBUS_WORD_DATA:
    case I2C_SMBUS_PROC_CALL:
        return sizeof call->data->word;
    default:
        return sizeof call->data->block;
    }
}

static int64_t smbus(int device, const struct i2c_smbus_ioctl_data *call) {
    tms_wire_smbus wire = {
        .size = call->size, .read_write = call->read_write, .command = call->command};
    const size_t size = data_size(call);
    if (size > 0 && call->data == NULL) {
        return -EINVAL;
    }
    if (size > 0) {
        memcpy(&wire.data, call->data, size);
    }
    const union i2c_smbus_data sent = wire.data;
    struct iovec parts[] = {{0}, {&wire, sizeof wire}};
    const int64_t result = tms_link_ask(request_on(device, TMS_ASK_SMBUS, 0), parts, 1, parts, 1);
    if (size > 0 && memcmp(sent.block, wire.data.block, size) != 0) {
        memcpy(call->data, &wire.data, size);
    }
    return result;
}

static int64_t control(int device, uint32_t code, void *argument) {
    if ((code == I2C_RDWR || code == I2C_SMBUS || code == I2C_FUNCS) && argument == NULL) {
        return -EFAULT;
    }
    if (code == I2C_RDWR) {
        return transfer(device, argument);
    }
    if (code == I2C_SMBUS) {
        return smbus(device, argument);
    }
    tms_wire_request request = request_on(device, TMS_ASK_SET, (uintptr_t)argument);
    request.code = code;
    const int64_t result = tms_link_ask(request, NULL, 0, NULL, 0);
    if (code == I2C_FUNCS && result >= 0) {
        const unsigned long functions = (unsigned long)result;
        memcpy(argument, &functions, sizeof functions);
        return 0;
    }
    return result;
}

TMS_REPLACE(int, ioctl, (int descriptor, unsigned long code, ...)) {
    va_list arguments;
    va_start(arguments, code);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    if ((uint32_t)code >> 8 != I2C_IOCTL_GROUP || !tms_link_is_device(descriptor)) {
        return tms_real()->ioctl(descriptor, code, argument);
    }
    return (int)tms_to_errno(control(descriptor, (uint32_t)code, argument));
}
