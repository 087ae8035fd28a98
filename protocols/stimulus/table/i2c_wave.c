#include "protocols/stimulus/table/i2c_wave.h"

#include <stdlib.h>
#include <string.h>

/* Times in grains. At 100 ns a grain they are the Fast-mode minima of the I2C specification. */
enum { DATA_HOLD = 3, LOW = 13, PERIOD = 25, CONDITION = 6, BUS_FREE = 13 };

static const tms_ps longest_grain_ps = TMS_NS(100);
static const tms_ps shortest_grain_ps = TMS_NS(1);

void tms_i2c_wave_restart(tms_i2c_wave *wave) {
    *wave = (tms_i2c_wave){.symbols = wave->symbols, .capacity = wave->capacity};
}

void tms_i2c_wave_free(tms_i2c_wave *wave) {
    free(wave->symbols);
}

bool tms_i2c_wave_add(tms_i2c_wave *wave, tms_symbol symbol) {
    if (wave->count == wave->capacity) {
        const size_t capacity = wave->capacity * 2 + 16;
        tms_symbol *const grown = realloc(wave->symbols, capacity * sizeof *grown);
        if (grown == NULL) {
            return false;
        }
        wave->symbols = grown;
        wave->capacity = capacity;
    }
    wave->symbols[wave->count++] = symbol;
    return true;
}

/* How long the due symbols that are not drawn yet take. */
static uint64_t grains_left(const tms_i2c_wave *wave) {
    uint64_t grains = 0;
    bool is_in_transfer = wave->is_in_transfer;
    for (size_t i = wave->drawn; i < wave->due; i++) {
        const uint8_t kind = wave->symbols[i].kind;
        grains += kind == TMS_SYMBOL_BYTE   ? 9 * PERIOD
                  : kind == TMS_SYMBOL_STOP ? LOW + CONDITION + BUS_FREE
                  : is_in_transfer          ? LOW + 2 * CONDITION
                                            : CONDITION;
        is_in_transfer = kind != TMS_SYMBOL_STOP;
    }
    return grains;
}

void tms_i2c_wave_stamp(tms_i2c_wave *wave, tms_ps time_ps) {
    if (wave->drawn > 0) {
        wave->count -= wave->drawn;
        memmove(wave->symbols, wave->symbols + wave->drawn, wave->count * sizeof wave->symbols[0]);
    }
    if (wave->deadline_ps > wave->now_ps) {
        wave->now_ps = wave->deadline_ps;
    }
    wave->drawn = 0;
    wave->due = wave->count;
    wave->deadline_ps = time_ps;
    const uint64_t grains = grains_left(wave);
    const tms_ps room_ps = time_ps > wave->now_ps ? time_ps - wave->now_ps : 0;
    const tms_ps fitting_ps = grains > 0 ? room_ps / grains : longest_grain_ps;
    wave->grain_ps = fitting_ps > longest_grain_ps    ? longest_grain_ps
                     : fitting_ps < shortest_grain_ps ? shortest_grain_ps
                                                      : fitting_ps;
}

/* Sets a line, then waits. */
static void draw(tms_i2c_wave *wave, uint64_t line, bool is_high, uint64_t grains) {
    const uint64_t low_lines = is_high ? wave->low_lines & ~line : wave->low_lines | line;
    if (low_lines != wave->low_lines) {
        wave->low_lines = low_lines;
        wave->steps[wave->step_count++] =
            (tms_step){wave->now_ps, (TMS_WAVE_SCL | TMS_WAVE_SDA) & ~low_lines};
    }
    wave->now_ps += grains * wave->grain_ps;
}

/* From the start of a low clock to `high` grains after its rise. */
static void draw_clock(tms_i2c_wave *wave, bool data, uint64_t high) {
    wave->now_ps += DATA_HOLD * wave->grain_ps;
    draw(wave, TMS_WAVE_SDA, data, LOW - DATA_HOLD);
    draw(wave, TMS_WAVE_SCL, true, high);
}

/* A START waits, so that it and an address without a stamp end just at the next stamp. */
static void draw_start(tms_i2c_wave *wave) {
    const tms_ps needed_ps = grains_left(wave) * wave->grain_ps;
    if (wave->deadline_ps != TMS_NEVER && wave->deadline_ps > wave->now_ps + needed_ps) {
        wave->now_ps = wave->deadline_ps - needed_ps;
    }
    if (wave->is_in_transfer) {
        draw_clock(wave, true, CONDITION);
    }
    draw(wave, TMS_WAVE_SDA, false, CONDITION);
    draw(wave, TMS_WAVE_SCL, false, 0);
}

static void draw_symbol(tms_i2c_wave *wave, tms_symbol symbol) {
    if (symbol.kind == TMS_SYMBOL_START) {
        draw_start(wave);
    } else if (symbol.kind == TMS_SYMBOL_STOP) {
        draw_clock(wave, false, CONDITION);
        draw(wave, TMS_WAVE_SDA, true, BUS_FREE);
    } else {
        const uint32_t bits = (uint32_t)symbol.value << 1 | (symbol.is_acknowledged ? 0 : 1);
        for (uint32_t mask = 0x100; mask != 0; mask >>= 1) {
            draw_clock(wave, (bits & mask) != 0, PERIOD - LOW);
            draw(wave, TMS_WAVE_SCL, false, 0);
        }
    }
    wave->is_in_transfer = symbol.kind != TMS_SYMBOL_STOP;
}

bool tms_i2c_wave_next(tms_i2c_wave *wave, tms_step *step) {
    if (wave->steps_given == wave->step_count) {
        if (wave->drawn == wave->due) {
            return false;
        }
        wave->steps_given = wave->step_count = 0;
        draw_symbol(wave, wave->symbols[wave->drawn]);
        wave->drawn++;
    }
    *step = wave->steps[wave->steps_given++];
    return true;
}
