/* The findings that any chip can have. */
#include "models/chip.h"

tms_finding *tms_chip_add_standing(const tms_chip *chip, tms_cause cause, tms_finding_list *list) {
    return tms_finding_add_cause(list, &chip->device.subject, cause, &(tms_tally){.count = 1});
}

tms_finding *tms_chip_add_dark(const tms_chip *chip, tms_ps now_ps, const char *reason,
                               tms_finding_list *list) {
    const tms_subject *const subject = &chip->device.subject;
    tms_finding *const finding =
        tms_finding_add_cause(list, subject, (tms_cause){TMS_CHIP_RULE(DARK), TMS_WARNING, reason},
                              &(tms_tally){.count = 1, .first_ps = now_ps});
    tms_finding_state(finding, "%s %s: %s.", tms_label_of(subject).text,
                      !chip->has_taken_data ? "never took data"
                      : chip->has_lit       ? "takes no more data"
                                            : "never lit the data it took",
                      reason);
    return finding;
}

void tms_chip_add_silence(const tms_chip *chip, tms_ps now_ps, tms_finding_list *list) {
    tms_silence silence = {0};
    chip->device.bus->protocol->explain_silence(&chip->device, now_ps, &silence);
    if (silence.reason != NULL) {
        tms_finding_advise(tms_chip_add_dark(chip, now_ps, silence.reason, list), "%s",
                           silence.advice);
    }
}

void tms_chip_conclude(const tms_chip *chip, tms_ps now_ps, bool is_data_sound,
                       tms_finding_list *list) {
    const tms_model *const model = chip->model;
    const tms_subject *const subject = &chip->device.subject;
    tms_finding *finding =
        tms_finding_add(list, subject, TMS_CHIP_RULE(SUPPLY), &chip->bad_supplies);
    if (finding != NULL) {
        tms_finding_state(finding, "VDD was %g V; %s works from %g to %g V.", chip->bad_vdd_v,
                          tms_label_of(subject).text, model->vdd_min_v, model->vdd_max_v);
        tms_finding_advise(finding, "Outside that range nothing is specified; the model carries "
                                    "on. Change the supply, or correct vdd.");
    }
    finding = tms_finding_add(list, subject, TMS_CHIP_RULE(POWER), &chip->overloads);
    if (finding != NULL) {
        tms_finding_state(finding, "%s dissipated %.1f mW; its package allows %g mW.",
                          tms_label_of(subject).text, chip->overload_mw, model->power_max_mw);
        tms_finding_advise(finding, "It overheats if that picture lasts. Drop the spare voltage in "
                                    "series resistors, or light fewer LEDs at once.");
    }
    model->conclude(chip, now_ps, is_data_sound, list);
}
