#include "adapter.h"

#include <string>

#include "Vtm19312.h"
#include "Vtm2612.h"
#include "Vtm2665.h"
#include "Vtm3130.h"
#include "Vtm512bce.h"

struct twin {
    virtual ~twin() = default;
    virtual twin_outputs eval(const twin_inputs &in) = 0;
};

namespace {

uint8_t bit(uint8_t bits, int index) {
    return bits >> index & 1;
}

twin_outputs step(Vtm2612 &chip, const twin_inputs &in) {
    chip.sclk = bit(in.pins, 0);
    chip.din = bit(in.pins, 1);
    chip.eval();
    return {chip.seg | uint32_t{chip.grid_n} << 10, chip.registers, chip.seg_ua, 0, 0};
}

twin_outputs step(Vtm2665 &chip, const twin_inputs &in) {
    chip.scl = bit(in.pins, 0);
    chip.sda = bit(in.pins, 1);
    chip.temp_milli_c = static_cast<uint32_t>(in.temp_milli_c);
    chip.eval();
    return {chip.seg | uint32_t{chip.grid_n} << 16, chip.registers, chip.seg_ua, chip.sda_pull, 0};
}

twin_outputs step(Vtm19312 &chip, const twin_inputs &in) {
    chip.scl = bit(in.pins, 0);
    chip.sda = bit(in.pins, 1);
    chip.sdb = bit(in.pins, 2);
    chip.eval();
    return {chip.out_n, 0, 0, chip.sda_pull, 0};
}

twin_outputs step(Vtm3130 &chip, const twin_inputs &in) {
    chip.din = bit(in.pins, 0);
    chip.reset_ns = in.reset_ns;
    chip.eval();
    return {chip.sg_n | uint32_t{chip.gr} << 8 | uint32_t{chip.dout} << 12, 0, 0, 0, 0};
}

twin_outputs step(Vtm512bce &chip, const twin_inputs &in) {
    chip.ai = bit(in.pins, 0);
    chip.bi = bit(in.pins, 1);
    chip.adri = bit(in.pins, 2);
    chip.sample = bit(in.clocks, 1);
    chip.leap = in.leap;
    chip.preset = in.preset;
    chip.preset_offset = in.preset_offset;
    chip.damage = in.damage;
    chip.eval();
    return {chip.out_n | uint32_t{chip.adro} << 3, chip.registers, 0, 0, chip.calm};
}

/* By default a context starts a thread for each core. */
struct single_thread_context : VerilatedContext {
    single_thread_context() {
        threads(1);
    }
};

template <class Model> struct verilated_twin final : twin {
    single_thread_context context;
    Model chip{&context};

    twin_outputs eval(const twin_inputs &in) override {
        chip.por = in.por;
        chip.osc = bit(in.clocks, 0);
        return step(chip, in);
    }
};

template <class Model> twin *make() {
    return new verilated_twin<Model>;
}

const struct {
    const char *type;
    twin *(*make)();
} makers[] = {
    {"tm2612", make<Vtm2612>}, {"tm2665", make<Vtm2665>},     {"tm19312", make<Vtm19312>},
    {"tm3130", make<Vtm3130>}, {"tm512bce", make<Vtm512bce>},
};

} // namespace

twin *twin_new(const char *type) {
    for (const auto &maker : makers) {
        if (std::string(type) == maker.type) {
            return maker.make();
        }
    }
    return nullptr;
}

void twin_free(twin *chip) {
    delete chip;
}

twin_outputs twin_eval(twin *chip, const twin_inputs *inputs) {
    return chip->eval(*inputs);
}
