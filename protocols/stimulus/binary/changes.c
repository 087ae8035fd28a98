#include "protocols/stimulus/binary/changes.h"

#include "protocols/stimulus/words.h"

/* Bit n is set if watched bits of the block's byte n differ from the sample before. */
typedef uint64_t block_comparer(const tms_watch *watch, const uint8_t *block);

static inline size_t find_with(block_comparer *compare, const tms_watch *shared,
                               const uint8_t *data, size_t size, tms_search *search) {
    const tms_watch watch = *shared;
    uint32_t *const offsets = search->offsets;
    const size_t most = search->room - TMS_BLOCK_SIZE;
    size_t done = search->done;
    size_t count = 0;
    for (; done < size && count <= most; done += watch.stride) {
        for (uint64_t left = compare(&watch, data + done); left != 0; left &= left - 1) {
            offsets[count++] = (uint32_t)done + tms_lowest_one(left);
        }
    }
    while (count > 0 && offsets[count - 1] >= size) {
        count--;
    }
    search->done = done;
    return count;
}

/* Bit n is set if byte n of the word is not zero. */
static uint64_t nonzero_bytes(uint64_t word) {
    const uint64_t low_bits = TMS_EVERY_BYTE(0x7F);
    const uint64_t tops = (word | ((word & low_bits) + low_bits)) & ~low_bits;
    return tops * UINT64_C(0x0002040810204081) >> 56;
}

static inline uint64_t compare_words(const tms_watch *watch, const uint8_t *block) {
    uint64_t changes = 0;
    for (size_t i = 0; i < TMS_BLOCK_SIZE; i += 8) {
        const uint64_t moved = (tms_load64(block + i) ^ tms_load64(block + i - watch->unit)) &
                               tms_load64(watch->mask + i);
        changes |= moved != 0 ? nonzero_bytes(moved) << i : 0;
    }
    return changes;
}

size_t tms_find_changes_portably(const tms_watch *watch, const uint8_t *data, size_t size,
                                 tms_search *search) {
    return find_with(compare_words, watch, data, size, search);
}

#ifdef __SSE2__

#include <emmintrin.h>

/* NOLINTBEGIN(portability-simd-intrinsics): the portable path is above */

static __m128i load(const uint8_t *p) {
    return _mm_loadu_si128((const __m128i *)(const void *)p);
}

static __m128i moved_bits(const tms_watch *watch, const uint8_t *block, size_t offset) {
    return _mm_and_si128(_mm_xor_si128(load(block + offset), load(block + offset - watch->unit)),
                         load(watch->mask + offset));
}

static uint64_t nonzero_lanes(__m128i bytes) {
    return (uint64_t)_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_setzero_si128())) ^ 0xFFFF;
}

static inline uint64_t compare_vectors(const tms_watch *watch, const uint8_t *block) {
    const __m128i a = moved_bits(watch, block, 0);
    const __m128i b = moved_bits(watch, block, 16);
    const __m128i c = moved_bits(watch, block, 32);
    const __m128i d = moved_bits(watch, block, 48);
    if (nonzero_lanes(_mm_or_si128(_mm_or_si128(a, b), _mm_or_si128(c, d))) == 0) {
        return 0;
    }
    return nonzero_lanes(a) | nonzero_lanes(b) << 16 | nonzero_lanes(c) << 32 |
           nonzero_lanes(d) << 48;
}

/* NOLINTEND(portability-simd-intrinsics) */

size_t tms_find_changes(const tms_watch *watch, const uint8_t *data, size_t size,
                        tms_search *search) {
    return find_with(compare_vectors, watch, data, size, search);
}

#else

size_t tms_find_changes(const tms_watch *watch, const uint8_t *data, size_t size,
                        tms_search *search) {
    return tms_find_changes_portably(watch, data, size, search);
}

#endif
