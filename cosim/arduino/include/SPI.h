#ifndef TMS_ARDUINO_SPI_H
#define TMS_ARDUINO_SPI_H

#include "Arduino.h"

#define SPI_HAS_TRANSACTION 1

#define SPI_MODE0 0x00
#define SPI_MODE1 0x04
#define SPI_MODE2 0x08
#define SPI_MODE3 0x0C

#define SPI_CLOCK_DIV4 0
#define SPI_CLOCK_DIV16 1
#define SPI_CLOCK_DIV64 2
#define SPI_CLOCK_DIV128 3
#define SPI_CLOCK_DIV2 4
#define SPI_CLOCK_DIV8 5
#define SPI_CLOCK_DIV32 6

class SPISettings {
  public:
    constexpr SPISettings() = default;
    constexpr SPISettings(uint32_t rate_hz, uint8_t order, uint8_t mode)
        : rate_hz_(rate_hz), order_(order), mode_(mode) {
    }

  private:
    friend class SPIClass;
    uint32_t rate_hz_ = 4000000;
    uint8_t order_ = MSBFIRST;
    uint8_t mode_ = SPI_MODE0;
};

// The SPI master. As on an AVR, its rate is the core clock over a power of two from 2 to 128.
// MISO is not connected and reads 0.
class SPIClass {
  public:
    void begin();
    void end();
    void beginTransaction(SPISettings settings);
    void endTransaction() {
    }
    void usingInterrupt(uint8_t /* number */) {
    }
    void notUsingInterrupt(uint8_t /* number */) {
    }
    void setBitOrder(uint8_t order);
    void setDataMode(uint8_t mode);
    void setClockDivider(uint8_t code);

    uint8_t transfer(uint8_t value);
    uint16_t transfer16(uint16_t value);
    void transfer(void *bytes, size_t count);

  private:
    void configure() const;

    bool is_on_ = false;
    uint32_t divider_ = 4;
    uint8_t order_ = MSBFIRST;
    uint8_t mode_ = SPI_MODE0;
};

extern SPIClass SPI;

#endif
