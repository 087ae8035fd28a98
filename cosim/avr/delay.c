/* Firmware spends most of its time in _delay_ms(): a loop that only counts registers down. */
#include "core.h"

enum { LOOP_WORDS_MAX = 5, BRANCH_CYCLES = 2 };

typedef struct {
    uint32_t head; /* its first instruction */
    uint32_t cycles;
    size_t size;
    uint8_t registers[LOOP_WORDS_MAX]; /* of the count, low byte first */
} countdown;

static uint8_t upper_register(uint16_t opcode) {
    return (uint8_t)(16 + (opcode >> 4 & 0x0F));
}

/* The forms that avr-gcc and avr-libc use: DEC; SBIW 1; or SUBI 1 and an SBCI 0 for each byte. */
static bool read_count(const core *cpu, uint32_t words, countdown *loop) {
    const uint16_t first = core_opcode(cpu, loop->head);
    if (words == 1 && (first & 0xFE0F) == 0x940A) {
        *loop = (countdown){loop->head, 1 + BRANCH_CYCLES, 1, {first >> 4 & 0x1F}};
        return true;
    }
    if (words == 1 && (first & 0xFFCF) == 0x9701) {
        const uint8_t low = (uint8_t)(24 + (first >> 3 & 6));
        *loop = (countdown){loop->head, 2 + BRANCH_CYCLES, 2, {low, low + 1U}};
        return true;
    }
    uint32_t used = 0;
    for (uint32_t i = 0; i < words; i++) {
        const uint16_t opcode = core_opcode(cpu, loop->head + 2 * i);
        loop->registers[i] = upper_register(opcode);
        if ((opcode & 0xFF0F) != (i == 0 ? 0x5001 : 0x4000) || (used >> loop->registers[i] & 1)) {
            return false;
        }
        used |= 1U << loop->registers[i];
    }
    loop->cycles = words + BRANCH_CYCLES;
    loop->size = words;
    return true;
}

/* Looks just ahead for a BRNE that leads back to here or before. */
static bool find_loop(const core *cpu, countdown *loop) {
    for (uint32_t ahead = 0; ahead < LOOP_WORDS_MAX; ahead++) {
        const uint32_t address = cpu->avr->pc + 2 * ahead;
        const uint16_t opcode = core_opcode(cpu, address);
        if ((opcode & 0xFE07) == 0xF601) {
            const uint32_t words = 0x3FU - (opcode >> 3 & 0x3FU); /* before the branch */
            loop->head = address - 2 * words;
            return words > 0 && words >= ahead && words < LOOP_WORDS_MAX &&
                   read_count(cpu, words, loop);
        }
    }
    return false;
}

void delay_skip(core *cpu, uint64_t limit_cycle) {
    avr_t *avr = cpu->avr;
    countdown loop;
    if (!find_loop(cpu, &loop)) {
        return;
    }
    if (avr->pc != loop.head) {
        avr->run_cycle_count = 1; /* step round to the head, where the flags do not matter */
        return;
    }
    uint64_t count = 0;
    for (size_t i = 0; i < loop.size; i++) {
        count |= (uint64_t)avr->data[loop.registers[i]] << 8 * i;
    }
    const uint64_t all_but_last = (count - 1) & ((UINT64_C(1) << 8 * loop.size) - 1);
    const uint64_t room = (limit_cycle - avr->cycle) / loop.cycles;
    const uint64_t turns = all_but_last < room ? all_but_last : room;
    for (size_t i = 0; i < loop.size; i++) {
        avr->data[loop.registers[i]] = (uint8_t)((count - turns) >> 8 * i);
    }
    avr->cycle += turns * loop.cycles;
}
