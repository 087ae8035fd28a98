/* bench_systemc TIMERS: the same events through SystemC, as methods, its fastest kind of process.
 */
#include <cstdlib>
#include <memory>
#include <string>
#include <systemc>
#include <vector>

#include "bench/timers.h"

namespace {

class Ticker : public sc_core::sc_module {
  public:
    SC_HAS_PROCESS(Ticker);
    Ticker(const sc_core::sc_module_name &name, uint64_t seed, bench_tally &tally)
        : sc_module(name), seed_(seed), tally_(tally) {
        SC_METHOD(fire);
    }

  private:
    void fire() {
        bench_count(&tally_, sc_core::sc_time_stamp().value(), seed_);
        next_trigger(sc_core::sc_time::from_value(bench_next_delay_ps(&seed_)));
    }

    uint64_t seed_;
    bench_tally &tally_;
};

} // namespace

int sc_main(int argc, char **argv) {
    const uint64_t count = argc == 2 ? std::strtoul(argv[1], nullptr, 10) : 0;
    if (count == 0) {
        fprintf(stderr, "usage: bench_systemc TIMERS\n");
        return 2;
    }
    bench_tally tally{};
    std::vector<std::unique_ptr<Ticker>> tickers;
    for (uint64_t i = 0; i < count; i++) {
        tickers.push_back(std::make_unique<Ticker>(("t" + std::to_string(i)).c_str(), i, tally));
    }
    const clock_t start = clock();
    sc_core::sc_start(sc_core::sc_time::from_value(bench_end_ps(count)));
    bench_print(&tally, start);
    return 0;
}
