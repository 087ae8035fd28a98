/* The Verilated twins behind one C interface. */
#ifndef TMS_TWINS_ADAPTER_H
#define TMS_TWINS_ADAPTER_H

#include <tmsim.h>

/* Each twin uses the ports that it has. */
typedef struct {
    uint8_t por;
    uint8_t clocks; /* bit 0 is osc, bit 1 is sample */
    uint8_t leap;   /* likewise */
    uint8_t pins;   /* the input pins, in the order of the chip's type */
    uint8_t preset;
    uint8_t damage;
    uint16_t preset_offset;
    int32_t temp_milli_c;
    uint32_t reset_ns;
} twin_inputs;

typedef struct {
    uint32_t pins; /* columns, rows and links from bit 0 up, as a probe sees them */
    uint32_t registers;
    uint16_t seg_ua;
    uint8_t sda_pull;
    uint8_t calm;
} twin_outputs;

typedef struct twin twin;

/* NULL when the type has no twin. */
TMS_LINKAGE twin *twin_new(const char *type);
TMS_LINKAGE void twin_free(twin *chip);
TMS_LINKAGE twin_outputs twin_eval(twin *chip, const twin_inputs *inputs);

#endif
