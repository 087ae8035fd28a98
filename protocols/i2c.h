/* An I2C bus of write-only chips. A chip's port is a tms_clocked_port; its address is its type's.
 */
#ifndef TMS_PROTOCOLS_I2C_H
#define TMS_PROTOCOLS_I2C_H

#include "protocols/clocked.h"

extern const tms_protocol tms_i2c_protocol;

enum { TMS_I2C_ADDRESSES = 128 };

/* Shared by the receiver and the code that words its findings. */
typedef struct {
    tms_clocked wires; /* first */
    bool in_transfer;
    bool is_selected; /* a chip of ours is being written */
    bool is_acknowledging;
    bool stop_was_masked; /* the master let SDA rise under our ACK */
    bool is_contending;
    /* What was on SDA during our ACKs, since the last restart. */
    bool saw_ack;
    bool saw_nack;
    uint8_t address;
    uint8_t byte;
    uint8_t bit_count; /* clocks of this byte, the ninth being the ACK's */
    uint32_t byte_count;
    tms_ps transfer_ps;
    tms_ps byte_ps;
    const tms_device *owners[TMS_I2C_ADDRESSES]; /* the first chip at each address */
    tms_tally calls[TMS_I2C_ADDRESSES];
    /* The detail of these three is the address. */
    tms_tally reads;
    tms_tally contentions;
    tms_tally missing_stops;
    tms_tally partial_bytes;
    const tms_device *partial_byte_owner;
} tms_i2c_receiver;

extern const tms_limit_spec tms_i2c_limit_specs[TMS_T_COUNT];
bool tms_i2c_conclude(const tms_bus *bus, tms_ps now_ps, tms_finding_list *list);
void tms_i2c_explain_silence(const tms_device *device, tms_ps now_ps, tms_silence *silence);

#endif
