/* Random traffic for a TM3130 chain. */
#include "traffic.h"

/* The twin cannot tell on which side of a threshold a width lies if it is within one sample. So
 * edges fall anywhere, but a width that is near a threshold is a whole number of samples. */
#define SAMPLE_PS TMS_NS(1)
#define ONE_ON_DO_PS TMS_NS(800)

static void send_pulse(traffic *host, tms_ps high_ps) {
    drive(host, 1, 1);
    hold(host, high_ps);
    drive(host, 1, 0);
    /* The datasheet does not say what DO does when its pulses would run together. */
    hold(host, high_ps < ONE_ON_DO_PS ? ONE_ON_DO_PS - high_ps : 0);
}

static void send_bit(traffic *host) {
    tms_ps high_ps = one_in(host, 2) ? pick(host, TMS_NS(300), TMS_NS(500))
                                     : pick(host, TMS_NS(600), TMS_NS(1000));
    if (one_in(host, 20)) {
        high_ps = pick(host, 548, 553) * SAMPLE_PS;
    } else if (one_in(host, 100)) {
        high_ps = pick(host, 50, 3000) * SAMPLE_PS;
    }
    send_pulse(host, high_ps);
}

static void send_frame(traffic *host) {
    const uint64_t whole_bits = 32 * tms_chip_count(host->board);
    const uint64_t bits = one_in(host, 3) ? pick(host, 1, whole_bits + 40) : whole_bits;
    for (uint64_t i = 0; i < bits; i++) {
        hold(host, pick(host, TMS_NS(100), one_in(host, 60) ? TMS_US(44) : TMS_NS(900)));
        if (one_in(host, 300)) { /* so close to a reset that chips of one chain may disagree */
            send_pulse(host, pick(host, 3, 10) * TMS_NS(100));
            hold(host, pick(host, 1992, 2004) * TMS_NS(100));
        }
        if (one_in(host, 2000)) {
            CHECK_EQ(tms_power_cycle(host->board), TMS_OK);
            hold(host, pick(host, 1, TMS_NS(900)));
        }
        if (i == bits - 1 && one_in(host, 4)) {
            /* For a last bit of 400 ns, the usual reset then ends as a row starts. */
            aim_at_slot_start(host, TMS_NS(200400) % TMS_US(125), 1);
            send_pulse(host, TMS_NS(400));
        } else {
            send_bit(host);
        }
    }
}

void traffic_rz(traffic *host) {
    while (tms_now(host->board) < TMS_MS(6)) {
        send_frame(host);
        hold(host, one_in(host, 5) ? pick(host, TMS_US(45), TMS_US(195))
                                   : pick(host, TMS_US(201), TMS_US(600)));
        if (one_in(host, 20)) {
            CHECK_EQ(tms_power_cycle(host->board), TMS_OK);
        }
    }
}
