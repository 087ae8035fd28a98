/* bench_inflate ARCHIVE: unpacks every deflated member with ISA-L, the fastest inflate that tmsim
 * can use, checks its CRC and throws the bytes away. No reader of the archive can do less. */
#include <inttypes.h>
#include <isa-l/igzip_lib.h>
#include <stdbool.h>
#include <stdio.h>
#include <zip.h>

static bool inflate_member(zip_file_t *file, const zip_stat_t *about) {
    static struct inflate_state state;
    static uint8_t packed[1 << 16];
    static uint8_t unpacked[1 << 18];
    isal_inflate_init(&state);
    state.crc_flag = ISAL_GZIP_NO_HDR;
    while (state.block_state != ISAL_BLOCK_FINISH) {
        if (state.avail_in == 0) {
            const zip_int64_t size = zip_fread(file, packed, sizeof packed);
            state.next_in = packed;
            state.avail_in = size > 0 ? (uint32_t)size : 0;
        }
        const bool has_input = state.avail_in > 0;
        state.next_out = unpacked;
        state.avail_out = sizeof unpacked;
        if (isal_inflate(&state) < 0 || (!has_input && state.next_out == unpacked)) {
            break;
        }
    }
    return state.crc == about->crc;
}

int main(int argc, char **argv) {
    zip_t *const archive = argc == 2 ? zip_open(argv[1], ZIP_RDONLY, NULL) : NULL;
    if (archive == NULL) {
        fprintf(stderr, "usage: bench_inflate ARCHIVE\n");
        return 2;
    }
    uint64_t bytes = 0;
    zip_stat_t about;
    for (zip_uint64_t i = 0; zip_stat_index(archive, i, 0, &about) == 0; i++) {
        zip_file_t *const file = zip_fopen_index(archive, i, ZIP_FL_COMPRESSED);
        if (file != NULL) {
            const bool is_stored = about.comp_method == ZIP_CM_STORE;
            bytes += is_stored || inflate_member(file, &about) ? about.size : 0;
            zip_fclose(file);
        }
    }
    zip_discard(archive);
    printf("bytes %" PRIu64 "\n", bytes);
    return 0;
}
