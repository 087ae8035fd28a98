#include <Arduino.h>

#include "cosim/arduino/board.h"

HardwareSerial Serial(PORT_SERIAL), Serial1(PORT_SERIAL1), Serial2(PORT_SERIAL2),
    Serial3(PORT_SERIAL3);

void HardwareSerial::begin(unsigned long baud, uint8_t config) {
    static const tms_parity parities[] = {TMS_PARITY_NONE, TMS_PARITY_NONE, TMS_PARITY_EVEN,
                                          TMS_PARITY_ODD};
    tms_frame_format format = {};
    format.rate_hz = static_cast<double>(baud);
    format.data_bits = static_cast<uint8_t>(5 + (config >> 1 & 3));
    format.stop_bits = (config & 8) != 0 ? 2 : 1;
    format.parity = parities[config >> 4 & 3];
    tms_mcu_wait_gpio(false);
    is_on_ = baud > 0;
    tms_shifter_configure(port_, &format);
    tms_arduino_lend_pins(port_, is_on_);
}

void HardwareSerial::end() {
    flush();
    is_on_ = false;
    tms_arduino_lend_pins(port_, false);
    tms_shifter_configure(port_, nullptr);
}

int HardwareSerial::available() {
    tms_mcu_poll();
    return 0;
}

int HardwareSerial::peek() {
    tms_mcu_poll();
    return -1;
}

int HardwareSerial::availableForWrite() {
    tms_mcu_poll();
    return max(0, SERIAL_TX_BUFFER_SIZE - 1 - static_cast<int>(written_ - sent_));
}

void HardwareSerial::flush() {
    tms_shifter_flush(port_);
}

bool HardwareSerial::take(void *serial, uint16_t *value) {
    HardwareSerial &self = *static_cast<HardwareSerial *>(serial);
    if (self.sent_ == self.written_) {
        return false;
    }
    *value = self.buffer_[self.sent_++ % SERIAL_TX_BUFFER_SIZE];
    return true;
}

size_t HardwareSerial::write(uint8_t value) {
    if (!is_on_) {
        tms_mcu_remark(TMS_WARNING, "the sketch writes to a serial port before its begin()");
        tms_mcu_poll();
        return 0;
    }
    while (written_ - sent_ == SERIAL_TX_BUFFER_SIZE) {
        tms_shifter_wait_edge(port_);
    }
    buffer_[written_++ % SERIAL_TX_BUFFER_SIZE] = value;
    tms_shifter_start(port_, take, this);
    return 1;
}
