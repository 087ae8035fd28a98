/* An Uno's pins, and more up to a Mega's 70. */
#ifndef Pins_Arduino_h
#define Pins_Arduino_h

#include <stdint.h>

#define NUM_DIGITAL_PINS 70
#define NUM_ANALOG_INPUTS 8
#define LED_BUILTIN 13
#define NOT_AN_INTERRUPT (-1)
#define digitalPinToInterrupt(pin) ((pin) == 2 || (pin) == 3 ? (pin)-2 : NOT_AN_INTERRUPT)

#define PIN_WIRE_SDA 18
#define PIN_WIRE_SCL 19
#define PIN_SPI_SS 10
#define PIN_SPI_MOSI 11
#define PIN_SPI_MISO 12
#define PIN_SPI_SCK 13

static const uint8_t SDA = PIN_WIRE_SDA, SCL = PIN_WIRE_SCL;
static const uint8_t SS = PIN_SPI_SS, MOSI = PIN_SPI_MOSI, MISO = PIN_SPI_MISO, SCK = PIN_SPI_SCK;
static const uint8_t A0 = 14, A1 = 15, A2 = 16, A3 = 17, A4 = 18, A5 = 19, A6 = 20, A7 = 21;

#endif
