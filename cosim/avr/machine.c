#include "machine.h"

#include <stdlib.h>

machine *machine_new(const machine_setup *setup, FILE *prints, tms_error *error) {
    machine *avr = calloc(1, sizeof *avr);
    if (avr == NULL) {
        tms_fail(error, TMS_ERR_MEMORY, "Out of memory.");
        return NULL;
    }
    core *cpu = &avr->cpu;
    if (core_open(cpu, setup->image, setup->part, setup->clock_hz, error) != TMS_OK) {
        machine_free(avr);
        return NULL;
    }
    ports_attach(&avr->pins, cpu);
    twi_attach(&avr->twi_unit, cpu, &avr->pins);
    spi_attach(&avr->spi_unit, cpu, &avr->pins);
    usi_attach(&avr->usi_unit, cpu, &avr->pins);
    for (avr_uart_t *io = core_module(cpu, "uart", NULL); io != NULL;
         io = core_module(cpu, "uart", io)) {
        usart_attach(&avr->usarts[io->name - '0'], cpu, &avr->pins, io, prints);
    }
    timers_attach(&avr->timer_units, cpu, &avr->pins);
    core_watch_startup(cpu);
    return avr;
}

void machine_free(machine *avr) {
    if (avr != NULL) {
        core_close(&avr->cpu);
        free(avr);
    }
}

bool machine_run(machine *avr, tms_ps until_ps) {
    const bool survived = core_run(&avr->cpu, core_cycle_after(&avr->cpu, until_ps));
    ports_flush(&avr->pins);
    return survived;
}

void machine_flush_prints(machine *avr) {
    for (size_t i = 0; i < USARTS_MAX; i++) {
        console_flush(&avr->usarts[i].terminal);
    }
}
