/* A bar that grows across two TM3130s, sent from PB0 (Arduino D8) by counting cycles at 16 MHz.
 * With -DLONG_INTERRUPT, a slow timer handler runs between bytes and breaks the frame. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <stdint.h>
#include <util/delay.h>

#if F_CPU != 16000000
#error "send_byte() counts cycles of a 16 MHz clock."
#endif

enum { CHIPS = 2, FRAME_BYTES = 4 * CHIPS };

/* A bit is 20 cycles (1.25 us): high for 6 (375 ns) for a zero, or 13 (812.5 ns) for a one.
 * The comments give the cycle at which each line ends, counted from the rising edge. */
static void send_byte(uint8_t byte) {
    const uint8_t status = SREG;
    cli(); /* an interrupt inside a pulse would turn a zero into a one */
    const uint8_t high = PORTB | _BV(PB0);
    const uint8_t low = PORTB & (uint8_t)~_BV(PB0);
    uint8_t bits = 8;
    __asm__ volatile("1: out %[port], %[high]  \n" /* 0 */
                     "   rjmp .+0              \n" /* 2 */
                     "   rjmp .+0              \n" /* 4 */
                     "   sbrs %[byte], 7       \n"
                     "   out %[port], %[low]   \n" /* 6 */
                     "   rjmp .+0              \n" /* 8 */
                     "   rjmp .+0              \n" /* 10 */
                     "   rjmp .+0              \n" /* 12 */
                     "   out %[port], %[low]   \n" /* 13 */
                     "   lsl %[byte]           \n" /* 14 */
                     "   rjmp .+0              \n" /* 16 */
                     "   dec %[bits]           \n" /* 17 */
                     "   brne 1b               \n" /* 19 */
                     : [byte] "+&r"(byte), [bits] "+&r"(bits)
                     : [port] "I"(_SFR_IO_ADDR(PORTB)), [high] "r"(high), [low] "r"(low));
    SREG = status;
}

#ifdef LONG_INTERRUPT
/* Longer than the 45 us that the line may rest in a frame, and shorter than a reset. */
ISR(TIMER0_COMPA_vect) {
    _delay_us(60);
}

static void start_timer(void) {
    TCCR0A = _BV(WGM01);
    TCCR0B = _BV(CS01);
    OCR0A = 239; /* every 120 us, so that most frames meet it */
    TIMSK0 = _BV(OCIE0A);
    sei();
}
#endif

int main(void) {
    DDRB |= _BV(PB0);
#ifdef LONG_INTERRUPT
    start_timer();
#endif
    for (uint8_t lit = 1;; lit = lit % FRAME_BYTES + 1) {
        _delay_ms(10); /* the low line latches the frame before */
        for (uint8_t i = 0; i < FRAME_BYTES; i++) {
            send_byte(i < lit ? 0xFF : 0x00);
        }
    }
}
