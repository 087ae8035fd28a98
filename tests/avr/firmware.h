/* Included before every test firmware. */
#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/pgmspace.h>
#include <avr/sleep.h>
#include <avr/wdt.h>
#include <util/delay.h>

#define WAIT(cycles) __builtin_avr_delay_cycles(cycles)
#define INLINE static inline __attribute__((always_inline))

#ifdef UDR0
/* Leaves the USART as it was at reset: 1 Mbit/s at 16 MHz, 8N1. */
static inline void put(uint8_t byte) {
    UCSR0B |= _BV(TXEN0);
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = byte;
}

static inline void print(const char *text) {
    while (*text != '\0') {
        put(*text++);
    }
}

/* A value for the test to read, as a line of two hexadecimal digits. */
static inline void show(uint8_t value) {
    put("0123456789ABCDEF"[value >> 4]);
    put("0123456789ABCDEF"[value & 15]);
    put('\n');
}
#endif

#ifdef TWCR
static inline uint8_t twi(uint8_t bits) {
    TWCR = _BV(TWINT) | _BV(TWEN) | bits;
    loop_until_bit_is_set(TWCR, TWINT);
    return TWSR & 0xF8;
}

static inline uint8_t twi_send(uint8_t byte) {
    TWDR = byte;
    return twi(0);
}

static inline void twi_stop(void) {
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
    loop_until_bit_is_clear(TWCR, TWSTO);
}

/* Gives a TM19312's OUT4 this level. */
static inline void twi_set_level(uint8_t level) {
    const uint8_t writes[][2] = {{0x00, 1}, {0x04, level}, {0x13, 0x38}, {0x16, 0}};
    for (uint8_t i = 0; i < 4; i++) {
        twi(_BV(TWSTA));
        twi_send(0xA8);
        twi_send(writes[i][0]);
        twi_send(writes[i][1]);
        twi_stop();
    }
}
#endif

/* 32 return-to-zero bits on a pin of port B, at 16 MHz: highs of 6 or 13 cycles. */
INLINE void send_word(uint8_t pin, uint32_t word) {
    DDRB |= _BV(pin);
    _delay_us(300);
    for (uint8_t i = 0; i < 32; i++, word <<= 1) {
        if (word & 0x80000000) {
            __asm__ volatile(
                "sbi %0, %1\n.rept 11\nnop\n.endr\ncbi %0, %1" ::"I"(_SFR_IO_ADDR(PORTB)),
                "I"(pin));
        } else {
            __asm__ volatile(
                "sbi %0, %1\n.rept 4\nnop\n.endr\ncbi %0, %1" ::"I"(_SFR_IO_ADDR(PORTB)), "I"(pin));
        }
        WAIT(6);
    }
}
