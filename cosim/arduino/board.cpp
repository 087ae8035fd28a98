// The Arduino's pins and clock.
#include "cosim/arduino/board.h"

#include <SPI.h>
#include <Wire.h>
#include <util/delay.h>

volatile uint8_t SREG = _BV(SREG_I);

namespace {

constexpr size_t TX = 1;
constexpr tms_ps ANALOG_READ_PS = TMS_US(104); // 13 clocks of a 125 kHz converter

constexpr tms_port ports[] = {
    {"Serial", TX, TMS_NONE, TMS_PORT_UART, true},
    {"Serial1", TMS_NONE, TMS_NONE, TMS_PORT_UART, false},
    {"Serial2", TMS_NONE, TMS_NONE, TMS_PORT_UART, false},
    {"Serial3", TMS_NONE, TMS_NONE, TMS_PORT_UART, false},
    {"SPI", PIN_SPI_MOSI, PIN_SPI_SCK, TMS_PORT_SPI, false},
    {"Wire", PIN_WIRE_SDA, PIN_WIRE_SCL, TMS_PORT_I2C, true},
    {"Wire1", TMS_NONE, TMS_NONE, TMS_PORT_I2C, false},
};

// As on an AVR, one latch is both an output's level and an input's pull-up.
struct Pin {
    bool is_output;
    bool latch;
    bool is_lent;
};

Pin pins[NUM_DIGITAL_PINS];

void update(size_t number) {
    const Pin &pin = pins[number];
    const tms_line_state driven = pin.latch ? TMS_LINE_HIGH : TMS_LINE_LOW;
    const tms_line_state floating = pin.latch ? TMS_LINE_PULLED_UP : TMS_LINE_RELEASED;
    const tms_line_state output = pin.is_output && !pin.is_lent ? driven : floating;
    tms_gpio_set(number, 1, &output);
}

tms_words pin_name(size_t pin) {
    tms_words name;
    snprintf(name.text, sizeof name.text, "D%zu", pin);
    return name;
}

size_t pin_by_alias(const char *name) {
    static const struct {
        const char *prefix;
        size_t first;
        size_t count; // 0: the prefix is the whole name
    } aliases[] = {
        {"", 0, NUM_DIGITAL_PINS},
        {"A", A0, NUM_ANALOG_INPUTS},
        {"PD", 0, 8},
        {"PB", 8, 6},
        {"PC", A0, 6},
        {"TX", TX, 0},
        {"MOSI", MOSI, 0},
        {"SCK", SCK, 0},
        {"SDA", SDA, 0},
        {"SCL", SCL, 0},
    };
    for (const auto &alias : aliases) {
        if (alias.count == 0 && tms_same_name(name, alias.prefix)) {
            return alias.first;
        }
        for (size_t n = 0; n < alias.count; n++) {
            if (tms_same_name(name, (String(alias.prefix) + n).c_str())) {
                return alias.first + n;
            }
        }
    }
    return TMS_NONE;
}

bool interrupts_enabled() {
    return (SREG & _BV(SREG_I)) != 0;
}

void reset() {
    memset(pins, 0, sizeof pins);
    sei();
    Serial = HardwareSerial(PORT_SERIAL);
    Serial1 = HardwareSerial(PORT_SERIAL1);
    Serial2 = HardwareSerial(PORT_SERIAL2);
    Serial3 = HardwareSerial(PORT_SERIAL3);
    Wire = TwoWire(PORT_WIRE);
    Wire1 = TwoWire(PORT_WIRE1);
    SPI = SPIClass();
}

} // namespace

const tms_family tms_mcu_family = {
    "D8, A4, PB0, Serial1 or SPI",
    TMS_US(4),
    F_CPU,
    ports,
    sizeof ports / sizeof ports[0],
    NUM_DIGITAL_PINS,
    pin_name,
    pin_by_alias,
    interrupts_enabled,
    nullptr,
    reset,
};

void tms_arduino_lend_pins(size_t port, bool is_lent) {
    const size_t lent[] = {ports[port].clock_pin, ports[port].data_pin};
    for (const size_t pin : lent) {
        if (pin != TMS_NONE) {
            pins[pin].is_lent = is_lent;
            update(pin);
        }
    }
}

void pinMode(uint8_t pin, uint8_t mode) {
    tms_mcu_wait_gpio(false);
    if (pin < NUM_DIGITAL_PINS) {
        pins[pin].is_output = mode == OUTPUT;
        pins[pin].latch = mode == OUTPUT ? pins[pin].latch : mode == INPUT_PULLUP;
        update(pin);
    }
}

void digitalWrite(uint8_t pin, uint8_t level) {
    tms_mcu_wait_gpio(false);
    if (pin < NUM_DIGITAL_PINS) {
        pins[pin].latch = level != LOW;
        update(pin);
    }
}

int digitalRead(uint8_t pin) {
    tms_mcu_wait_gpio(true);
    return pin < NUM_DIGITAL_PINS && tms_gpio_levels(pin, 1) != 0 ? HIGH : LOW;
}

void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value) {
    for (int n = 0; n < 8; n++) {
        digitalWrite(data_pin, bitRead(value, order == LSBFIRST ? n : 7 - n));
        digitalWrite(clock_pin, HIGH);
        digitalWrite(clock_pin, LOW);
    }
}

uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order) {
    int value = 0;
    for (int n = 0; n < 8; n++) {
        digitalWrite(clock_pin, HIGH);
        value |= digitalRead(data_pin) << (order == LSBFIRST ? n : 7 - n);
        digitalWrite(clock_pin, LOW);
    }
    return static_cast<uint8_t>(value);
}

void analogWrite(uint8_t pin, int value) {
    pinMode(pin, OUTPUT);
    digitalWrite(pin, value >= 128);
}

int analogRead(uint8_t /* pin */) {
    tms_shim_wait(ANALOG_READ_PS);
    return 0;
}

void analogReference(uint8_t /* mode */) {
}

void attachInterrupt(uint8_t /* number */, void (* /* handler */)(), int /* mode */) {
    tms_mcu_remark(TMS_NOTE, "no input is simulated, so a handler of attachInterrupt() never runs");
}

void detachInterrupt(uint8_t /* number */) {
}

// Neither count wraps at 32 bits: with a PC's wider long, `now - then` would go wrong if it did.
unsigned long millis() {
    tms_mcu_poll();
    return tms_mcu_now() / TMS_MS(1);
}

unsigned long micros() {
    tms_shim_wait(TMS_POLL_PS);
    return tms_mcu_now() / TMS_US(1);
}

void delay(unsigned long ms) {
    tms_mcu_wait_units(ms, TMS_MS(1));
}

void delayMicroseconds(unsigned int us) {
    tms_mcu_wait_units(us, TMS_US(1));
}

void _delay_us(double us) {
    tms_mcu_wait_units(static_cast<uint64_t>(llround(fmax(us, 0) * 1000)), TMS_NS(1));
}

void _delay_ms(double ms) {
    _delay_us(ms * 1000);
}

void tms_arduino_delay_cycles(unsigned long cycles) {
    tms_mcu_wait_cycles(cycles);
}

__attribute__((weak)) void yield() {
    tms_mcu_poll();
}
