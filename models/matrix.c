#include "models/matrix.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "tmsim/text.h"

void tms_matrix_unknown(tms_matrix *matrix, tms_ps now_ps, uint8_t command) {
    const tms_subject *const subject = &matrix->chip.device.subject;
    tms_say(subject, now_ps, "0x%02X: no such command", command);
    tms_tally_hit(&matrix->unknown_commands, subject, TMS_CHIP_RULE(UNKNOWN_COMMAND), now_ps,
                  command);
}

void tms_matrix_check_reserved(tms_matrix *matrix, tms_ps now_ps, uint8_t command,
                               uint8_t reserved) {
    if ((command & reserved) != 0) {
        tms_tally_hit(&matrix->reserved_bits, &matrix->chip.device.subject,
                      TMS_CHIP_RULE(RESERVED_BITS), now_ps, (uint32_t)reserved << 8 | command);
    }
}

void tms_matrix_power_on(tms_matrix *matrix, const tms_matrix_advice *advice,
                         tms_scan_settings settings) {
    matrix->advice = advice;
    matrix->chip.scan.next = settings;
    matrix->is_showing_unwritten = false;
    matrix->mismatch.count = 0;
    memset(matrix->is_written, 0, sizeof matrix->is_written);
}

static void check_range(tms_matrix *matrix, tms_ps now_ps) {
    const tms_subject *const subject = &matrix->chip.device.subject;
    const double current_ma = matrix->set_current_ma;
    const bool is_wrong =
        matrix->is_low_range != (current_ma < 10) && tms_chip_is_lit(&matrix->chip);
    if (is_wrong && matrix->mismatch.count == 0) {
        tms_tally_hit(&matrix->mismatch, subject, NULL, now_ps,
                      (uint32_t)(current_ma * 1000 + 0.5));
    } else if (!is_wrong && matrix->mismatch.count > 0) {
        if (now_ps > matrix->mismatch.first_ps + TMS_MATRIX_GRACE_PS) {
            const uint64_t count = matrix->mismatches.count;
            matrix->mismatches = count == 0 ? matrix->mismatch : matrix->mismatches;
            matrix->mismatches.count = count + 1;
        }
        matrix->mismatch.count = 0;
    }
}

void tms_matrix_apply(tms_matrix *matrix, tms_ps now_ps, tms_scan_settings settings,
                      double set_current_ma, bool is_low_range) {
    tms_chip_set_scan(&matrix->chip, now_ps, settings);
    matrix->set_current_ma = set_current_ma;
    matrix->is_low_range = is_low_range;
    check_range(matrix, now_ps);
    const size_t shown =
        settings.is_lit ? (size_t)settings.rows * matrix->chip.scan.column_count : 0;
    const bool is_unwritten = memchr(matrix->is_written, false, shown) != NULL;
    if (is_unwritten && !matrix->is_showing_unwritten) {
        tms_tally_hit(&matrix->unwritten, &matrix->chip.device.subject,
                      TMS_CHIP_RULE(RAM_UNWRITTEN), now_ps, settings.rows);
    }
    matrix->is_showing_unwritten = is_unwritten;
}

void tms_matrix_begin(tms_matrix *matrix) {
    matrix->has_heard_command = true;
    matrix->stored_count = 0;
    matrix->has_overrun = false;
}

void tms_matrix_store(tms_matrix *matrix, tms_ps now_ps, uint32_t address, size_t led,
                      uint8_t level) {
    tms_chip *const chip = &matrix->chip;
    tms_scan_catch_up(&chip->scan, now_ps);
    tms_chip_set_level(chip, led, level);
    chip->has_taken_data = true;
    matrix->is_written[led] = true;
    matrix->has_nonzero_data |= level != 0;
    matrix->first_address = matrix->stored_count++ == 0 ? address : matrix->first_address;
    matrix->last_address = address;
    if (level != 0 && matrix->mismatch.count == 0) {
        check_range(matrix, now_ps);
    }
}

void tms_matrix_overrun(tms_matrix *matrix, tms_ps now_ps) {
    if (!matrix->has_overrun) {
        tms_tally_hit(&matrix->overruns, &matrix->chip.device.subject, TMS_CHIP_RULE(RAM_OVERRUN),
                      now_ps, matrix->chip.scan.next.rows);
    }
    matrix->has_overrun = true;
}

void tms_matrix_end(tms_device *device, tms_ps now_ps, uint32_t count) {
    tms_matrix *const matrix = (tms_matrix *)device;
    matrix->longest_transfer = count > matrix->longest_transfer ? count : matrix->longest_transfer;
    if (count < 2) {
        return;
    }
    check_range(matrix, now_ps);
    const uint32_t stored = matrix->stored_count;
    if (stored > 0) {
        tms_say(&device->subject, now_ps, "%" PRIu32 " byte%s to RAM 0x%02" PRIX32 "..0x%02" PRIX32,
                stored, tms_plural(stored), matrix->first_address, matrix->last_address);
    }
    if (stored < count - 1) {
        tms_say(&device->subject, now_ps, "%" PRIu32 " byte%s dropped", count - 1 - stored,
                tms_plural(count - 1 - stored));
    }
}

void tms_matrix_describe(const tms_matrix *matrix, const char *state, char *text, size_t size) {
    const tms_scan *const scan = &matrix->chip.scan;
    snprintf(text, size, "%s, %u grid%s, %s, %g mA", state, scan->next.rows,
             tms_plural(scan->next.rows), tms_rate_text(1e12 / tms_scan_frame_ps(scan)).text,
             scan->next.current_ma);
}
