#ifndef TwoWire_h
#define TwoWire_h

#include "Arduino.h"

#define BUFFER_LENGTH 32
#define WIRE_HAS_END 1
#define WIRE_HAS_TIMEOUT 1

// The I2C master, as on an AVR: bytes past the 32nd of a transfer are dropped.
class TwoWire : public Stream {
  public:
    constexpr explicit TwoWire(size_t port) : port_(port) {
    }
    void begin();
    void begin(int /* own_address */) {
        begin();
    }
    void begin(int /* sda */, int /* scl */) {
        begin();
    }
    void end();
    void setClock(uint32_t rate_hz);

    // No chip here stretches the clock or starts a transfer.
    void setWireTimeout(uint32_t /* us */ = 0, bool /* reset */ = false) {
    }
    bool getWireTimeoutFlag() const {
        return false;
    }
    void clearWireTimeoutFlag() {
    }
    void onReceive(void (* /* handler */)(int)) {
    }
    void onRequest(void (* /* handler */)()) {
    }

    void beginTransmission(int address);
    // 0: sent. 2: the address was refused. 3: a byte was refused. 4: begin() was not called.
    uint8_t endTransmission(uint8_t send_stop = 1);
    size_t write(uint8_t value) override;
    size_t write(const uint8_t *bytes, size_t count) override;
    TMS_WRITES_INTEGERS
    using Print::write;

    uint8_t requestFrom(int address, size_t count, int send_stop = 1) {
        return requestFrom(address, count, 0, 0, send_stop);
    }
    uint8_t requestFrom(int address, size_t count, uint32_t reg, uint8_t reg_size, int send_stop);
    int available() override;
    int peek() override {
        return available() > 0 ? incoming_[read_] : -1;
    }
    int read() override {
        return available() > 0 ? incoming_[read_++] : -1;
    }

  private:
    bool isReady() const;

    size_t port_;
    uint32_t rate_hz_ = 0; // 0 before begin()
    bool is_transmitting_ = false;
    uint8_t address_ = 0;
    uint8_t outgoing_[BUFFER_LENGTH] = {};
    size_t outgoing_count_ = 0;
    uint8_t incoming_[BUFFER_LENGTH] = {};
    uint8_t incoming_count_ = 0;
    uint8_t read_ = 0;
};

extern TwoWire Wire, Wire1;

#endif
