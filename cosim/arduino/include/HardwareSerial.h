#ifndef HardwareSerial_h
#define HardwareSerial_h

#include "Stream.h"

#define SERIAL_TX_BUFFER_SIZE 64
#define SERIAL_RX_BUFFER_SIZE 64

// The AVR's encoding: data bits less five in bits 2:1, two stop bits in 3, parity in 5:4.
#define SERIAL_5N1 0x00
#define SERIAL_6N1 0x02
#define SERIAL_7N1 0x04
#define SERIAL_8N1 0x06
#define SERIAL_5N2 0x08
#define SERIAL_6N2 0x0A
#define SERIAL_7N2 0x0C
#define SERIAL_8N2 0x0E
#define SERIAL_5E1 0x20
#define SERIAL_6E1 0x22
#define SERIAL_7E1 0x24
#define SERIAL_8E1 0x26
#define SERIAL_5E2 0x28
#define SERIAL_6E2 0x2A
#define SERIAL_7E2 0x2C
#define SERIAL_8E2 0x2E
#define SERIAL_5O1 0x30
#define SERIAL_6O1 0x32
#define SERIAL_7O1 0x34
#define SERIAL_8O1 0x36
#define SERIAL_5O2 0x38
#define SERIAL_6O2 0x3A
#define SERIAL_7O2 0x3C
#define SERIAL_8O2 0x3E

// Sends in the background from a 64-byte buffer. Nothing is ever received.
class HardwareSerial : public Stream {
  public:
    constexpr explicit HardwareSerial(size_t port) : port_(port) {
    }
    void begin(unsigned long baud, uint8_t config = SERIAL_8N1);
    void end();
    operator bool() const {
        return true;
    }

    int available() override;
    int peek() override;
    int read() override {
        return peek();
    }

    int availableForWrite() override;
    void flush() override;
    size_t write(uint8_t value) override;
    TMS_WRITES_INTEGERS
    using Print::write;

  private:
    static bool take(void *serial, uint16_t *value);

    size_t port_;
    bool is_on_ = false;
    uint8_t buffer_[SERIAL_TX_BUFFER_SIZE] = {};
    size_t written_ = 0;
    size_t sent_ = 0;
};

extern HardwareSerial Serial, Serial1, Serial2, Serial3;

#endif
