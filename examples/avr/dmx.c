/* Colours for TM512BCE nodes, sent as DMX512 from TXD (PD1) of an ATmega328P. */
#include <avr/io.h>
#include <stdint.h>
#include <util/delay.h>

#define UBRR_FOR(baud) (F_CPU / 16 / (baud)-1)

enum { SLOTS = 24 }; /* with fewer, a packet would be too short for the chip */

static const uint8_t slots[SLOTS] = {255, 0, 0, 255, 128, 0, 0, 255, 0, 0, 64, 255};

static void send(uint8_t byte) {
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = byte;
    UCSR0A = _BV(TXC0); /* writing a one clears it */
}

/* The rate may change only when the last stop bit is out. */
static void wait_until_sent(void) {
    loop_until_bit_is_set(UCSR0A, TXC0);
}

static void send_packet(void) {
    /* A slow zero: nine low bits are a 180 us break, and its stop bits the 40 us mark after. */
    UBRR0 = UBRR_FOR(50000);
    send(0);
    wait_until_sent();

    UBRR0 = UBRR_FOR(250000);
    send(0); /* start code */
    for (uint8_t i = 0; i < SLOTS; i++) {
        send(slots[i]);
    }
    wait_until_sent();
}

int main(void) {
    UCSR0C = _BV(USBS0) | _BV(UCSZ01) | _BV(UCSZ00); /* eight bits, two stop bits */
    UCSR0B = _BV(TXEN0);
    for (;;) {
        _delay_ms(20);
        send_packet();
    }
}
