/* The rules about what a chip is told, whatever its bus. */
#ifndef TMS_MODELS_RULES_H
#define TMS_MODELS_RULES_H

#include "tmsim/types.h"

typedef enum {
    TMS_RULE_CHIP_UNKNOWN_COMMAND,
    TMS_RULE_CHIP_SUPPLY,
    TMS_RULE_CHIP_DARK,
    TMS_RULE_CHIP_RESET_BY_BURST,
    TMS_RULE_CHIP_NO_UPDATE,
    TMS_RULE_CHIP_RAM_OVERRUN,
    TMS_RULE_CHIP_RAM_UNWRITTEN,
    TMS_RULE_CHIP_AMBIGUOUS_COMMAND,
    TMS_RULE_CHIP_RESERVED_BITS,
    TMS_RULE_CHIP_CURRENT_RANGE,
    TMS_RULE_CHIP_HEADROOM,
    TMS_RULE_CHIP_POWER,
    TMS_RULE_CHIP_THERMAL,
    TMS_CHIP_RULE_COUNT
} tms_chip_rule;

extern const tms_rule tms_chip_rules[TMS_CHIP_RULE_COUNT];

#define TMS_CHIP_RULE(name) (&tms_chip_rules[TMS_RULE_CHIP_##name])

#endif
