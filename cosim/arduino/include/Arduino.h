/* The Arduino API for a PC, in virtual time. Pins and buffers are those of an Uno. */
#ifndef Arduino_h
#define Arduino_h

#include <ctype.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "avr/interrupt.h"
#include "avr/pgmspace.h"
#include "binary.h"
#include "pins_arduino.h"

/* A PC's C library has taken these names, which sketches are free to use. */
#define gamma tms_arduino_gamma
#define index tms_arduino_index
#define y0 tms_arduino_y0
#define y1 tms_arduino_y1

#ifndef ARDUINO
#define ARDUINO 10819
#endif
#ifndef F_CPU
#define F_CPU 16000000L
#endif

#define LOW 0
#define HIGH 1
#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define LSBFIRST 0
#define MSBFIRST 1
#define CHANGE 1
#define FALLING 2
#define RISING 3
#define EXTERNAL 0
#define DEFAULT 1
#define INTERNAL 3

#define PI 3.141592653589793
#define HALF_PI (PI / 2)
#define TWO_PI (PI * 2)
#define DEG_TO_RAD (PI / 180)
#define RAD_TO_DEG (180 / PI)
#define EULER 2.718281828459045

#define constrain(x, low, high) ((x) < (low) ? (low) : (high) < (x) ? (high) : (x))
#define radians(x) (DEG_TO_RAD * (x))
#define degrees(x) (RAD_TO_DEG * (x))
#define sq(x) ((x) * (x))

#define bit(n) (1UL << (n))
#define bitRead(x, n) (1 & (x) >> (n))
#define bitSet(x, n) ((x) |= bit(n))
#define bitClear(x, n) ((x) &= ~bit(n))
#define bitToggle(x, n) ((x) ^= bit(n))
#define bitWrite(x, n, on) ((on) ? bitSet(x, n) : bitClear(x, n))
#define lowByte(x) ((uint8_t)(x))
#define highByte(x) ((uint8_t)((x) >> 8))

#define interrupts() sei()
#define noInterrupts() cli()
#define clockCyclesPerMicrosecond() (F_CPU / 1000000L)
#define clockCyclesToMicroseconds(cycles) ((cycles) / clockCyclesPerMicrosecond())
#define microsecondsToClockCycles(us) (clockCyclesPerMicrosecond() * (us))
#define _NOP() tms_arduino_delay_cycles(1) /* NOLINT(bugprone-reserved-identifier) */

#define isAlpha(c) (isalpha(c) != 0)
#define isAlphaNumeric(c) (isalnum(c) != 0)
#define isDigit(c) (isdigit(c) != 0)
#define isHexadecimalDigit(c) (isxdigit(c) != 0)
#define isLowerCase(c) (islower(c) != 0)
#define isUpperCase(c) (isupper(c) != 0)
#define isPrintable(c) (isprint(c) != 0)
#define isPunct(c) (ispunct(c) != 0)
#define isSpace(c) (isspace(c) != 0)
#define isWhitespace(c) (isblank(c) != 0)

typedef bool boolean;
typedef uint8_t byte;
typedef uint16_t word;

#ifdef __cplusplus
extern "C" {
#endif

void setup(void);
void loop(void);
void yield(void);

void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t level);
int digitalRead(uint8_t pin);
void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value);
uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order);

unsigned long millis(void);
unsigned long micros(void);
void delay(unsigned long ms);
void delayMicroseconds(unsigned int us);

/* There is no PWM: as on a pin without a timer, 128 and more is high. */
void analogWrite(uint8_t pin, int value);
/* Nothing but the LED drivers is connected: an input reads 0 and never interrupts. */
int analogRead(uint8_t pin);
void analogReference(uint8_t mode);
void attachInterrupt(uint8_t number, void (*handler)(void), int mode);
void detachInterrupt(uint8_t number);

char *ultoa(unsigned long value, char *text, int base);
char *ltoa(long value, char *text, int base);
char *utoa(unsigned int value, char *text, int base);
char *itoa(int value, char *text, int base);
char *dtostrf(double value, signed char width, unsigned char decimals, char *text);

#ifdef __cplusplus
}

/* Functions rather than macros, so that the C++ library's headers still compile. */
template <class A, class B> constexpr auto min(A a, B b) -> decltype(a + b) {
    return b < a ? b : a;
}
template <class A, class B> constexpr auto max(A a, B b) -> decltype(a + b) {
    return a < b ? b : a;
}

constexpr uint16_t makeWord(uint16_t value) {
    return value;
}
constexpr uint16_t makeWord(uint8_t high, uint8_t low) {
    return static_cast<uint16_t>(high << 8 | low);
}
#define word(...) makeWord(__VA_ARGS__)

long map(long x, long from_low, long from_high, long to_low, long to_high);
long random(long limit);
long random(long low, long limit);
void randomSeed(unsigned long seed);

#include "HardwareSerial.h"
#else
#define min(a, b) ((b) < (a) ? (b) : (a))
#define max(a, b) ((a) < (b) ? (b) : (a))
#endif

#endif
