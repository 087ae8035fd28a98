/* simavr queues an interrupt when its event happens and enters it in no time. On the MCU a request
 * lasts as long as its flag and its enable bit are set, and entry takes cycles. */
#include "core.h"

static bool is_requested(const core *cpu, const avr_int_vector_t *vector) {
    return avr_regbit_get(cpu->avr, vector->raised) && avr_regbit_get(cpu->avr, vector->enable);
}

/* A withdrawn request that stayed in simavr's queue would in time fill it. */
static void withdraw(avr_t *avr, avr_int_vector_t *vector) {
    avr_int_pending_t *queue = &avr->interrupts.pending;
    const size_t size = ARRAY_SIZE(queue->buffer);
    size_t kept = queue->read;
    for (size_t i = queue->read; i != queue->write; i = (i + 1) % size) {
        if (queue->buffer[i] != vector) {
            queue->buffer[kept] = queue->buffer[i];
            kept = (kept + 1) % size;
        }
    }
    queue->write = (uint16_t)kept;
    vector->pending = 0;
    if (avr->interrupt_state > 0 && queue->read == queue->write) {
        avr->interrupt_state = 0;
    }
}

void interrupt_update(core *cpu, avr_int_vector_t *vector) {
    const bool requested = is_requested(cpu, vector);
    if (requested && !vector->pending) {
        avr_raise_interrupt(cpu->avr, vector);
    } else if (!requested && vector->pending) {
        withdraw(cpu->avr, vector);
    }
}

/* Where the JMP or RJMP at an address leads; UINT32_MAX for any other instruction. */
static uint32_t jump_target(const core *cpu, uint32_t address) {
    const uint32_t opcode = core_opcode(cpu, address);
    if (opcode == 0x940C) {
        return 2U * core_opcode(cpu, address + 2);
    }
    if ((opcode & 0xF000) == 0xC000) {
        const uint32_t words = (opcode & 0x7FF) - (opcode & 0x800);
        return (address + 2 + 2 * words) & cpu->avr->flashend;
    }
    return UINT32_MAX;
}

static void note_entry(core *cpu, uint8_t number) {
    avr_t *avr = cpu->avr;
    /* avr-libc points every unused vector at a jump to address 0. */
    if (jump_target(cpu, jump_target(cpu, avr->pc)) == 0) {
        occurrences_note(&cpu->unhandled_interrupts, avr->cycle);
        cpu->unhandled_vector = cpu->unhandled_vector != 0 ? cpu->unhandled_vector : number;
    }
    for (size_t i = 0; i < avr->interrupts.vector_count; i++) {
        avr_int_vector_t *vector = avr->interrupts.vector[i];
        if (vector->vector == number && vector->raise_sticky) {
            interrupt_update(cpu, vector);
        }
    }
}

bool interrupt_enter(core *cpu) {
    avr_t *avr = cpu->avr;
    if (!avr->sreg[S_I]) {
        return false;
    }
    /* One call would run a second instruction after SEI or RETI, and one for each stale entry. */
    do {
        avr_service_interrupts(avr);
    } while (avr->interrupt_state > 0 && avr->sreg[S_I]);
    if (avr->sreg[S_I]) {
        return false;
    }
    note_entry(cpu, (uint8_t)(avr->pc / avr->vector_size));
    return true;
}
