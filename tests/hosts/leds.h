/* Short ways to ask a board about its LEDs and its findings. */
#ifndef TMS_TESTS_HOSTS_LEDS_H
#define TMS_TESTS_HOSTS_LEDS_H

#include <tmsim.h>

#include "tests/support/check.h"

static inline tms_led led_of(tms_board *board, const char *name) {
    tms_led led;
    CHECK_EQ(tms_led_get(board, name, &led), TMS_OK);
    return led;
}

/* Not even a note. */
static inline void check_no_findings(tms_board *board) {
    size_t count = 0;
    const tms_finding *findings = tms_findings(board, &count);
    for (size_t i = 0; i < count; i++) {
        fprintf(stderr, "%s: %s\n", findings[i].rule->name, findings[i].message);
    }
    CHECK_EQ(count, 0);
}

static inline bool has_remark(const tms_board *board, const char *part) {
    size_t count = 0;
    const tms_remark *remarks = tms_remarks(board, &count);
    while (count > 0 && strstr(remarks[count - 1].text, part) == NULL) {
        count--;
    }
    return count > 0;
}

#endif
