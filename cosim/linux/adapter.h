/* The kernel's side of /dev/i2c-N. Results are the kernel's: a count, or a negated errno. */
#ifndef TMS_LINUX_ADAPTER_H
#define TMS_LINUX_ADAPTER_H

#include <tmsim.h>

#include "cosim/linux/protocol.h"

/* One open of the device. */
typedef struct {
    tms_board *board;
    size_t bus;
    uint64_t access_mode;
    uint16_t address;
    bool uses_pec;
    tms_status status; /* of the last transfer */
} tms_adapter;

typedef struct {
    uint8_t bytes[TMS_PAYLOAD_MAX];
    size_t size;
} tms_payload;

/* Serves a request on an open device. */
int64_t tms_adapter_serve(tms_adapter *adapter, const tms_wire_request *request, tms_payload *in,
                          tms_payload *out);

/* Messages joined by repeated STARTs. Returns their number. */
int64_t tms_adapter_transfer(tms_adapter *adapter, const struct i2c_msg *messages, size_t count);
/* Makes an SMBus call out of such messages. Returns 0. */
int64_t tms_adapter_smbus(tms_adapter *adapter, tms_wire_smbus *call);

#endif
