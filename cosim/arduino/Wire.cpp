#include <Wire.h>

#include "cosim/arduino/board.h"

TwoWire Wire(PORT_WIRE), Wire1(PORT_WIRE1);

void TwoWire::begin() {
    rate_hz_ = 100000;
    tms_arduino_lend_pins(port_, true);
}

void TwoWire::end() {
    rate_hz_ = 0;
    tms_arduino_lend_pins(port_, false);
}

void TwoWire::setClock(uint32_t rate_hz) {
    // Before begin() it has no effect, because begin() sets 100 kHz.
    if (rate_hz_ != 0 && rate_hz != 0) {
        rate_hz_ = rate_hz;
    }
}

bool TwoWire::isReady() const {
    if (rate_hz_ == 0) {
        tms_mcu_remark(TMS_WARNING, "the sketch uses Wire before Wire.begin(), so nothing is sent");
        tms_mcu_poll();
    }
    return rate_hz_ != 0;
}

void TwoWire::beginTransmission(int address) {
    is_transmitting_ = true;
    address_ = static_cast<uint8_t>(address << 1);
    outgoing_count_ = 0;
}

size_t TwoWire::write(uint8_t value) {
    if (!is_transmitting_) {
        return 1;
    }
    if (outgoing_count_ == BUFFER_LENGTH) {
        tms_mcu_remark(TMS_WARNING,
                       "Wire's buffer holds 32 bytes, and the rest of a longer transfer "
                       "was dropped; send it in parts");
        setWriteError();
        return 0;
    }
    outgoing_[outgoing_count_++] = value;
    return 1;
}

// The AVR's Wire claims to have taken them all.
size_t TwoWire::write(const uint8_t *bytes, size_t count) {
    Print::write(bytes, count);
    return count;
}

uint8_t TwoWire::endTransmission(uint8_t send_stop) {
    tms_i2c_message message = {};
    message.rate_hz = rate_hz_;
    message.address = address_;
    message.omits_stop = send_stop == 0;
    message.outgoing = outgoing_;
    message.size = outgoing_count_;
    is_transmitting_ = false;
    outgoing_count_ = 0;
    if (!isReady()) {
        return 4;
    }
    const tms_i2c_result result = tms_port_i2c(port_, &message);
    return result == TMS_I2C_DONE ? 0 : result == TMS_I2C_ADDRESS_REFUSED ? 2 : 3;
}

uint8_t TwoWire::requestFrom(int address, size_t count, uint32_t reg, uint8_t reg_size,
                             int send_stop) {
    tms_i2c_message message = {};
    message.rate_hz = rate_hz_;
    message.address = static_cast<uint8_t>(address << 1);
    message.omits_stop = send_stop == 0;
    for (int left = min(reg_size, 3); left-- > 0;) {
        message.prefix[message.prefix_size++] = static_cast<uint8_t>(reg >> 8 * left);
    }
    message.incoming = incoming_;
    message.size = min(count, sizeof incoming_);
    const bool is_done = isReady() && tms_port_i2c(port_, &message) == TMS_I2C_DONE;
    incoming_count_ = is_done ? static_cast<uint8_t>(message.size) : 0;
    read_ = 0;
    return incoming_count_;
}

int TwoWire::available() {
    if (read_ == incoming_count_) {
        tms_mcu_poll();
    }
    return incoming_count_ - read_;
}
