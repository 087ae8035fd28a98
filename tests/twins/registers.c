#include "registers.h"

#include "tests/support/check.h"

static const struct {
    const char *type;
    const char *name;
    uint32_t lowest_bit;
    uint32_t width;
} fields[] = {
    {"tm2612", "I", 18, 5},         {"tm2612", "VGD", 17, 1},   {"tm2612", "GRn", 14, 3},
    {"tm2612", "ADINC", 13, 1},     {"tm2612", "G_ST", 11, 2},  {"tm2612", "DIS", 10, 1},
    {"tm2612", "G_0", 9, 1},        {"tm2612", "G_DT", 7, 2},   {"tm2612", "RAM_ADDR", 0, 7},

    {"tm2665", "I", 22, 6},         {"tm2665", "GR_N", 19, 3},  {"tm2665", "DT", 17, 2},
    {"tm2665", "TP2", 16, 1},       {"tm2665", "TP1", 15, 1},   {"tm2665", "SVGD", 14, 1},
    {"tm2665", "ADS", 13, 1},       {"tm2665", "SLEEP", 12, 1}, {"tm2665", "ADDR", 4, 8},
    {"tm2665", "FR", 2, 2},         {"tm2665", "DON", 1, 1},    {"tm2665", "GS", 0, 1},

    {"tm512bce", "address", 0, 13},
};

uint64_t registers_word(tms_board *board, size_t chip) {
    uint64_t word = 0;
    for (size_t i = 0; i < COUNT(fields); i++) {
        if (strcmp(fields[i].type, tms_chip_type(board, chip)->name) == 0) {
            uint32_t value = 0;
            CHECK_EQ(tms_register_get(board, chip, fields[i].name, &value), TMS_OK);
            CHECK_EQ(value >> fields[i].width, 0);
            word |= (uint64_t)value << fields[i].lowest_bit;
        }
    }
    return word;
}

const char *registers_difference(const tms_type *type, uint64_t *model, uint64_t *twin) {
    for (size_t i = 0; i < COUNT(fields); i++) {
        const uint64_t mask = ((UINT64_C(1) << fields[i].width) - 1) << fields[i].lowest_bit;
        if (strcmp(fields[i].type, type->name) == 0 && ((*model ^ *twin) & mask) != 0) {
            *model = (*model & mask) >> fields[i].lowest_bit;
            *twin = (*twin & mask) >> fields[i].lowest_bit;
            return fields[i].name;
        }
    }
    return NULL;
}
