/* A fault and its legal twin. `play` sends one or the other, as `value` says. */
#ifndef TMS_TESTS_CORE_RULES_H
#define TMS_TESTS_CORE_RULES_H

#include "tests/core/workbench.h"

typedef struct fault fault;
struct fault {
    const char *rule;
    const char *chips;
    void (*play)(tms_board *board, const fault *self, uint64_t value);
    uint64_t faulty;
    uint64_t legal;
    const char *setting;     /* for `play` */
    const char *says;        /* part of the message or the advice */
    const char *legal_chips; /* where the twin is another board */
};

/* Each list ends with a NULL rule. */
extern const fault clocked_faults[];
extern const fault rz_faults[];
extern const fault dmx_faults[];
extern const fault chip_faults[];

#endif
