#include "protocols/bus.h"

#include "protocols/dmx.h"
#include "protocols/i2c.h"
#include "protocols/rz.h"
#include "protocols/twowire.h"

const tms_protocol *tms_protocol_of(tms_bus_kind kind) {
    static const tms_protocol *const protocols[] = {
        [TMS_BUS_I2C] = &tms_i2c_protocol,
        [TMS_BUS_TWOWIRE] = &tms_twowire_protocol,
        [TMS_BUS_RZ] = &tms_rz_protocol,
        [TMS_BUS_DMX] = &tms_dmx_protocol,
    };
    return protocols[kind];
}
