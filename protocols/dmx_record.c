#include "protocols/dmx_record.h"

#define FIXED_BITS UINT64_C(0xAAF03455AC808040)
#define FREE_BITS UINT64_C(0x0000000000403F3F)
#define SECOND_PASS UINT64_C(0x0000000000400000)

static uint64_t reverse_each_byte(uint64_t bytes) {
    uint64_t reversed = 0;
    for (uint32_t bit = 0; bit < 8; bit++) {
        reversed |= (bytes >> bit & UINT64_C(0x0101010101010101)) << (7 - bit);
    }
    return reversed;
}

void tms_dmx_record_encode(tms_dmx_record record, uint8_t slots[TMS_DMX_RECORD_SLOTS]) {
    const uint32_t stored = record.address - 1U;
    const uint64_t bytes =
        reverse_each_byte(FIXED_BITS | (record.is_second_pass ? SECOND_PASS : 0) |
                          (stored >> 6 & 0x3F) << 8 | (stored & 0x3F));
    for (uint32_t i = 0; i < TMS_DMX_RECORD_SLOTS; i++) {
        slots[i] = (uint8_t)(bytes >> (56 - 8 * i));
    }
}

bool tms_dmx_record_decode(uint64_t slots, tms_dmx_record *record) {
    const uint64_t bytes = reverse_each_byte(slots);
    record->address = (uint16_t)(((bytes >> 8 & 0x3F) << 6 | (bytes & 0x3F)) + 1);
    record->is_second_pass = (bytes & SECOND_PASS) != 0;
    return (bytes & ~FREE_BITS) == FIXED_BITS;
}
