/* Words the findings that the matrix drivers share. */
#include <inttypes.h>

#include "models/matrix.h"

#define HEADROOM_V 0.5

static bool was_joined_late(const tms_matrix *matrix) {
    const tms_bus *const bus = matrix->chip.device.bus;
    return bus->protocol->was_joined_late != NULL && bus->protocol->was_joined_late(bus);
}

static bool has_refused_scan_count(const tms_matrix *matrix) {
    return matrix->unknown_commands.count > 0 &&
           matrix->unknown_commands.detail == matrix->advice->too_many_grids;
}

static void add_commands(const tms_matrix *matrix, tms_finding_list *list) {
    const tms_subject *const subject = &matrix->chip.device.subject;
    tms_finding *finding =
        tms_finding_add(list, subject, TMS_CHIP_RULE(UNKNOWN_COMMAND), &matrix->unknown_commands);
    tms_finding_state(finding, "0x%02" PRIX32 " is no command of %s.",
                      matrix->unknown_commands.detail, tms_label_of(subject).text);
    tms_finding_advise(finding, "The model changes no setting. ");
    if (has_refused_scan_count(matrix)) {
        tms_finding_advise(finding, "For the scan count, %s before the data.",
                           matrix->advice->scan_count);
    } else {
        tms_finding_advise(finding,
                           "The first byte of each transfer must be a command, even before RAM "
                           "data; `tmsim chips %s` lists them.",
                           subject->type->name);
    }

    const uint32_t command = matrix->reserved_bits.detail & 0xFF;
    finding = tms_finding_add(list, subject, TMS_CHIP_RULE(RESERVED_BITS), &matrix->reserved_bits);
    tms_finding_state(finding, "Command 0x%02" PRIX32 " to %s has a reserved bit set.", command,
                      tms_label_of(subject).text);
    tms_finding_advise(finding, "The model carries it out as 0x%02" PRIX32 "; send that.",
                       command & ~(matrix->reserved_bits.detail >> 8));
}

static void add_overrun(const tms_matrix *matrix, bool has_setup, tms_finding_list *list) {
    const tms_subject *const subject = &matrix->chip.device.subject;
    const uint32_t rows = matrix->overruns.detail;
    /* The scan count may have come before the recording, or been the command that was refused. */
    if (rows == 1 &&
        (matrix->has_scan_count ? was_joined_late(matrix) && matrix->chip.scan.next.rows > 1
                                : has_refused_scan_count(matrix))) {
        return;
    }
    tms_finding *const finding =
        tms_finding_add(list, subject, TMS_CHIP_RULE(RAM_OVERRUN), &matrix->overruns);
    tms_finding_state(finding,
                      "Data ran past the end of the RAM of %s, which holds %" PRIu32
                      " bytes while it scans %" PRIu32 " grid%s.",
                      tms_label_of(subject).text, rows * subject->type->columns, rows,
                      tms_plural(rows));
    tms_finding_advise(finding, "%s ", matrix->advice->overrun);
    if (rows == 1) {
        tms_finding_advise(finding, "%s: %s before the data.%s",
                           matrix->has_scan_count ? "Set the scan count first"
                                                  : "The scan count was never set",
                           matrix->advice->scan_count, has_setup ? "" : TMS_INIT_ADVICE);
    } else {
        tms_finding_advise(finding, "Send fewer bytes, or check the scan count and start address.");
    }
}

static void add_unwritten(const tms_matrix *matrix, tms_finding_list *list) {
    const tms_subject *const subject = &matrix->chip.device.subject;
    const size_t shown = (size_t)tms_later(matrix->unwritten.detail, matrix->chip.scan.next.rows) *
                         subject->type->columns;
    size_t missing = 0;
    for (size_t led = 0; led < shown; led++) {
        missing += matrix->is_written[led] ? 0 : 1;
    }
    if (missing == 0 && was_joined_late(matrix)) {
        return;
    }
    tms_finding *const finding =
        tms_finding_add(list, subject, TMS_CHIP_RULE(RAM_UNWRITTEN), &matrix->unwritten);
    if (missing == 0) {
        tms_finding_state(finding, "%s showed its RAM before it was written.",
                          tms_label_of(subject).text);
        tms_finding_advise(finding, "A real chip may flash noise at power-on. Write a whole frame "
                                    "first, then turn the display on.");
        return;
    }
    tms_finding_state(finding, "%s showed %zu bytes of RAM, of which %zu %s never written.",
                      tms_label_of(subject).text, shown, missing, missing == 1 ? "was" : "were");
    tms_finding_advise(finding, "A real chip may show noise there. ");
    /* Libraries differ in whether the address and the command count towards their buffer. */
    if (matrix->longest_transfer >= 30 && matrix->longest_transfer <= 33) {
        tms_finding_advise(finding,
                           "The longest transfer had %" PRIu32 " bytes, so a 32-byte buffer, such "
                           "as that of Arduino's Wire, probably cut the frame short. %s",
                           matrix->longest_transfer, matrix->advice->piecewise);
    } else if (matrix->has_unused_address) {
        tms_finding_advise(finding, "%s", matrix->advice->unused_address);
    } else {
        tms_finding_advise(
            finding, "Write all %zu bytes before turning the display on.%s", shown,
            was_joined_late(matrix)
                ? " The capture starts late: replay what came before it with --init SCRIPT."
                : "");
    }
}

static void add_range(const tms_matrix *matrix, tms_finding_list *list) {
    const tms_subject *const subject = &matrix->chip.device.subject;
    tms_tally all = matrix->mismatches.count > 0 ? matrix->mismatches : matrix->mismatch;
    all.count = matrix->mismatches.count + matrix->mismatch.count;
    const double current_ma = all.detail / 1000.0;
    const bool is_low = current_ma < 10;
    tms_finding *const finding = tms_finding_add(list, subject, TMS_CHIP_RULE(CURRENT_RANGE), &all);
    tms_finding_state(finding, "%s lit LEDs at %g mA with %s=%d; %s 10 mA it must be %d.",
                      tms_label_of(subject).text, current_ma, matrix->advice->range_bit, !is_low,
                      is_low ? "below" : "from", is_low);
    tms_finding_advise(finding, "The current is less accurate. %s", matrix->advice->range_fix);
}

static void add_headroom(const tms_chip *chip, tms_finding_list *list) {
    if (chip->vf_v <= 0 || chip->lowest_vdd_v + 1e-9 >= chip->vf_v + HEADROOM_V) {
        return;
    }
    tms_finding *const finding =
        tms_chip_add_standing(chip, (tms_cause){TMS_CHIP_RULE(HEADROOM), TMS_WARNING, ""}, list);
    tms_finding_state(finding, "VDD of %s is %g V; LEDs of %g V need %g V.",
                      tms_label_of(&chip->device.subject).text, chip->lowest_vdd_v, chip->vf_v,
                      chip->vf_v + HEADROOM_V);
    tms_finding_advise(finding, "They will be dimmer than the model shows. Raise the supply, or "
                                "use LEDs with a lower forward voltage.");
}

static void add_dark(const tms_matrix *matrix, tms_ps now_ps, tms_matrix_darkness darkness,
                     bool has_setup, tms_finding_list *list) {
    const tms_chip *const chip = &matrix->chip;
    if (darkness.reason == NULL && !chip->scan.next.is_lit) {
        darkness.reason =
            matrix->has_display_command ? "the display is off" : "the display was never turned on";
        darkness.advice = matrix->advice->display_on;
    } else if (darkness.reason == NULL) {
        darkness.reason = "the data is all in grids that are not scanned";
        darkness.advice = matrix->advice->scan_count;
    }
    tms_finding_advise(
        tms_chip_add_dark(chip, now_ps, darkness.reason, list), "To light it, %s.%s%s",
        darkness.advice,
        matrix->longest_transfer <= 6
            ? " Only the first byte of a transfer is a command; the rest went to RAM."
            : "",
        has_setup ? "" : TMS_INIT_ADVICE);
}

void tms_matrix_conclude(const tms_matrix *matrix, tms_ps now_ps, bool is_data_sound,
                         tms_matrix_darkness darkness, tms_finding_list *list) {
    const tms_chip *const chip = &matrix->chip;
    add_headroom(chip, list);
    if (!is_data_sound) {
        return;
    }
    const bool has_setup = matrix->has_scan_count || matrix->has_display_command;
    const bool is_dark = matrix->has_nonzero_data && !chip->has_lit;
    add_commands(matrix, list);
    add_unwritten(matrix, list);
    add_range(matrix, list);
    if (has_setup || !is_dark) {
        add_overrun(matrix, has_setup, list);
    }
    if (is_dark && !darkness.is_reported) {
        add_dark(matrix, now_ps, darkness, has_setup, list);
    } else if (!matrix->has_heard_command) {
        tms_chip_add_silence(chip, now_ps, list);
    } else if (!chip->has_taken_data && matrix->unwritten.count == 0 &&
               matrix->overruns.count == 0) {
        tms_finding_advise(
            tms_chip_add_dark(chip, now_ps, "it got commands, but no RAM data", list),
            "Data goes after a command byte, in the same transfer.");
    }
}
