/* What ticking costs: one simulated second of a lit TM2665 twin, at the chip's 16 MHz. */
#include <bitset>
#include <cinttypes>
#include <cstdio>
#include <ctime>
#include <vector>

#include "Vtm2665.h"

namespace {

void set(Vtm2665 &chip, CData &pin, bool level) {
    pin = level;
    chip.eval();
}

void clock_bit(Vtm2665 &chip, bool level) {
    set(chip, chip.scl, false);
    set(chip, chip.sda, level);
    set(chip, chip.scl, true);
}

void write(Vtm2665 &chip, const std::vector<uint8_t> &bytes) {
    set(chip, chip.sda, false);
    for (const uint8_t byte : bytes) {
        for (int i = 7; i >= 0; i--) {
            clock_bit(chip, (byte >> i & 1) != 0);
        }
        clock_bit(chip, false);
    }
    clock_bit(chip, false);
    set(chip, chip.sda, true);
}

void light(Vtm2665 &chip) {
    set(chip, chip.scl, true);
    set(chip, chip.sda, true);
    set(chip, chip.por, true);
    set(chip, chip.por, false);
    std::vector<uint8_t> picture = {0x78, 0x47};
    for (int i = 0; i < 128; i++) {
        picture.push_back(static_cast<uint8_t>(2 * i + 1));
    }
    write(chip, picture);
    write(chip, {0x78, 0x82});
}

uint32_t outputs(const Vtm2665 &chip) {
    return chip.seg | uint32_t{chip.grid_n} << 16;
}

} // namespace

int main() {
    VerilatedContext context;
    context.threads(1);
    Vtm2665 chip{&context};
    light(chip);

    const std::clock_t start = std::clock();
    uint64_t edges = 0;
    uint32_t before = outputs(chip);
    for (uint32_t tick = 0; tick < 16000000; tick++) {
        set(chip, chip.osc, true);
        set(chip, chip.osc, false);
        if (outputs(chip) != before) {
            edges += std::bitset<32>(outputs(chip) ^ before).count();
            before = outputs(chip);
        }
    }
    const double cpu_s = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    std::printf("edges %" PRIu64 "\ncpu_s %.6f\n", edges, cpu_s);
    return 0;
}
