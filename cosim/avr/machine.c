#include "machine.h"

#include <stdlib.h>

static void attach_units(machine *avr, FILE *prints) {
    core *cpu = &avr->cpu;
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
}

machine *machine_new(const machine_setup *setup, FILE *prints, tms_error *error) {
    machine *avr = calloc(1, sizeof *avr);
    if (avr == NULL) {
        tms_fail(error, TMS_ERR_MEMORY, "Out of memory.");
        return NULL;
    }
    IGNORE_LEAKS(true);
    const tms_status status =
        core_open(&avr->cpu, setup->image, setup->part, setup->clock_hz, error);
    if (status == TMS_OK) {
        attach_units(avr, prints);
    }
    IGNORE_LEAKS(false);
    if (status != TMS_OK) {
        machine_free(avr);
        return NULL;
    }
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
