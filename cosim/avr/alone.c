/* The benchmark's peer: simavr as it comes, with no board. Prints the cycles that it ran. */
#include <avr_uart.h>
#include <inttypes.h>
#include <sim_avr.h>
#include <stdlib.h>
#include <string.h>

#include "firmware.h"

static void skip_real_time(avr_t *avr, avr_cycle_count_t cycles) {
    (void)avr;
    (void)cycles;
}

int main(int argc, char **argv) {
    tms_error error = {"usage: avr_alone FIRMWARE CYCLES (on an atmega328p at 16 MHz)"};
    firmware *image = argc == 3 ? firmware_read(argv[1], &error) : NULL;
    if (image == NULL) {
        fprintf(stderr, "%s\n", error.message);
        return 2;
    }
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    avr->frequency = 16000000;
    avr->sleep = skip_real_time;
    memcpy(avr->flash, image->flash, avr->flashend + 1);
    free(image);
    /* Left alone, the USART sleeps in real time whenever the firmware polls it. */
    uint32_t flags = 0;
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &flags);

    const uint64_t cycles = strtoull(argv[2], NULL, 10);
    while (avr->cycle < cycles && avr->state != cpu_Done && avr->state != cpu_Crashed) {
        avr_run(avr);
    }
    printf("%" PRIu64 "\n", avr->cycle);
    const int status = avr->cycle >= cycles ? 0 : 1;
    avr_terminate(avr);
    free(avr);
    return status;
}
