/* ATmega328P firmware that refreshes 64 TM3130s without rest, which is the most edges that a
 * firmware can make: from PB0 by counting cycles, or with -DBY_SPI from MOSI, a byte for each bit.
 */
#include <avr/io.h>
#include <stdint.h>
#include <util/delay.h>

#ifdef BY_SPI
static void set_up(void) {
    DDRB = _BV(PB2) | _BV(PB3) | _BV(PB5);
    SPCR = _BV(SPE) | _BV(MSTR);
    SPSR = _BV(SPI2X);
}

static void send(uint8_t byte) {
    for (uint8_t bit = 0; bit < 8; bit++, byte <<= 1) {
        SPDR = byte & 0x80 ? 0xFC : 0xE0;
        loop_until_bit_is_set(SPSR, SPIF);
    }
}
#else
static void set_up(void) {
    DDRB = _BV(PB0);
}

static void send(uint8_t byte) {
    uint8_t bits = 8;
    __asm__ volatile("1: out %[port], %[high]\n nop\n nop\n nop\n nop\n sbrs %[byte], 7\n"
                     "out %[port], __zero_reg__\n rjmp .+0\n rjmp .+0\n rjmp .+0\n"
                     "out %[port], __zero_reg__\n lsl %[byte]\n rjmp .+0\n dec %[bits]\n brne 1b"
                     : [byte] "+&r"(byte), [bits] "+&r"(bits)
                     : [port] "I"(_SFR_IO_ADDR(PORTB)), [high] "r"((uint8_t)1));
}
#endif

int main(void) {
    set_up();
    for (uint8_t frame = 0;; frame++) {
        _delay_us(300);
        for (uint16_t i = 0; i < 64 * 4; i++) {
            send((uint8_t)(frame + i));
        }
    }
}
