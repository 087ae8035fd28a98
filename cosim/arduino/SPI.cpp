#include <SPI.h>

#include "cosim/arduino/board.h"

SPIClass SPI;

namespace {

int pending = -1;

bool take_pending(void * /* user */, uint16_t *value) {
    const bool has_value = pending >= 0;
    *value = static_cast<uint16_t>(pending);
    pending = -1;
    return has_value;
}

} // namespace

void SPIClass::configure() const {
    tms_frame_format format = {};
    format.rate_hz = tms_mcu_clock_hz() / divider_;
    format.data_bits = 8;
    format.spi_mode = mode_ >> 2 & 3;
    format.is_lsb_first = order_ == LSBFIRST;
    tms_shifter_configure(PORT_SPI, is_on_ ? &format : nullptr);
}

void SPIClass::begin() {
    tms_mcu_wait_gpio(false);
    is_on_ = true;
    configure();
    tms_arduino_lend_pins(PORT_SPI, true);
}

void SPIClass::end() {
    tms_mcu_wait_gpio(false);
    is_on_ = false;
    tms_arduino_lend_pins(PORT_SPI, false);
    configure();
}

void SPIClass::beginTransaction(SPISettings settings) {
    divider_ = 2;
    while (divider_ < 128 && tms_mcu_clock_hz() / divider_ > settings.rate_hz_) {
        divider_ *= 2;
    }
    order_ = settings.order_;
    setDataMode(settings.mode_);
}

void SPIClass::setBitOrder(uint8_t order) {
    order_ = order;
    configure();
}

void SPIClass::setDataMode(uint8_t mode) {
    mode_ = mode;
    configure();
}

void SPIClass::setClockDivider(uint8_t code) {
    static const uint32_t dividers[] = {4, 16, 64, 128, 2, 8, 32, 64};
    divider_ = dividers[code & 7];
    configure();
}

uint8_t SPIClass::transfer(uint8_t value) {
    if (!is_on_) {
        tms_mcu_remark(TMS_WARNING, "the sketch uses SPI before SPI.begin(), so nothing is sent");
        tms_mcu_poll();
        return 0;
    }
    configure(); // the clock may have been set since a constructor called begin()
    pending = value;
    tms_shifter_start(PORT_SPI, take_pending, nullptr);
    tms_shifter_flush(PORT_SPI);
    return 0;
}

uint16_t SPIClass::transfer16(uint16_t value) {
    transfer(order_ == MSBFIRST ? highByte(value) : lowByte(value));
    return transfer(order_ == MSBFIRST ? lowByte(value) : highByte(value));
}

void SPIClass::transfer(void *bytes, size_t count) {
    uint8_t *values = static_cast<uint8_t *>(bytes);
    for (size_t i = 0; i < count; i++) {
        values[i] = transfer(values[i]);
    }
}
