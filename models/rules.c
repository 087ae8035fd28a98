#include "models/rules.h"

const tms_rule tms_chip_rules[TMS_CHIP_RULE_COUNT] = {
    [TMS_RULE_CHIP_UNKNOWN_COMMAND] =
        {
            .name = "chip.unknown-command",
            .severity = TMS_ERROR,
            .summary = "A byte is no command of this chip.",
            .limit = "TM2612: 0x22 to 0x3F. TM2665: 0x48 to 0x4F, 0x7_, 0xA_, 0xB_, 0xD_ and 0xF_. "
                     "Assumed: they change nothing.",
            .causes = "A driver for another chip; data sent without a command before it; a scan "
                      "count of 8 where the field takes 7.",
            .fix = "Start each transfer with one of the commands that tmsim chips TYPE lists.",
        },
    [TMS_RULE_CHIP_SUPPLY] =
        {
            .name = "chip.supply",
            .severity = TMS_ERROR,
            .summary = "The supply or the current-setting resistor is out of range.",
            .limit = "VDD: TM2612 3 to 5.5 V, TM2665 and TM19312 2.7 to 5.5 V, TM3130 4.5 to 5.5 "
                     "V, TM512BCE 3.8 to 6 V. Rext: TM19312 at least 2 kΩ, TM512BCE 200 Ω to 15.6 "
                     "kΩ (80 to 3 mA).",
            .causes = "A 5 V chip on a 3.3 V board; a resistor given in kΩ without the k.",
            .fix = "Change the board, or correct vdd or rext.",
        },
    [TMS_RULE_CHIP_DARK] =
        {
            .name = "chip.dark",
            .severity = TMS_WARNING,
            .summary = "A chip never took data, or never lit the data it took.",
            .limit = "Every chip but the TM3130 and the TM512BCE powers on with its outputs off.",
            .causes = "A wrong address; display off, asleep or shut down; channels not enabled; a "
                      "capture that starts after the set-up.",
            .fix = "Send the write that the finding names. For a late capture, replay the set-up "
                   "with --init.",
        },
    [TMS_RULE_CHIP_RESET_BY_BURST] =
        {
            .name = "chip.reset-by-burst",
            .severity = TMS_WARNING,
            .summary = "Auto-increment ran into the TM19312's reset register.",
            .limit = "A write to 17h resets every register. Assumed: also when a burst reaches it.",
            .causes = "A burst that is one byte too long.",
            .fix = "End the burst at 16h.",
        },
    [TMS_RULE_CHIP_NO_UPDATE] =
        {
            .name = "chip.no-update",
            .severity = TMS_WARNING,
            .summary = "The run ends with data still waiting for an update.",
            .limit = "The TM19312's PWM and enable registers act only after a write to 16h.",
            .causes = "The update left out, sent before the data, or sent without a data byte.",
            .fix = "Write any byte to 16h after the data.",
        },
    [TMS_RULE_CHIP_RAM_OVERRUN] =
        {
            .name = "chip.ram-overrun",
            .severity = TMS_WARNING,
            .summary = "Data was dropped or wrapped round.",
            .limit = "TM2612: 10 bytes for each scanned grid, then it wraps. TM2665: 16 for each. "
                     "TM19312: nothing past 17h. Assumed: the last two drop the rest.",
            .causes =
                "The scan count was never set, or is set after the data; a frame that is too long.",
            .fix = "Set the scan count first, and send no more than it holds.",
        },
    [TMS_RULE_CHIP_RAM_UNWRITTEN] =
        {
            .name = "chip.ram-unwritten",
            .severity = TMS_WARNING,
            .summary = "RAM is shown that was never written.",
            .limit = "The datasheets do not say what RAM holds at power-on. The model starts with "
                     "zeros; a real chip may show noise.",
            .causes = "The display is turned on before the first frame; a 32-byte buffer, as in "
                      "Arduino's Wire, cuts the frame short.",
            .fix = "Write all scanned RAM before turning the display on, in pieces if the buffer "
                   "is small.",
        },
    [TMS_RULE_CHIP_AMBIGUOUS_COMMAND] =
        {
            .name = "chip.ambiguous-command",
            .severity = TMS_WARNING,
            .summary = "A byte matches two commands.",
            .limit = "As printed, the TM2612's 0x00 and 0x01 are both of its current commands. "
                     "Assumed: they do both.",
            .causes = "Clearing VGD, or setting RAM_ADDR[6], which also sets the lowest current.",
            .fix = "Send the current step again afterwards.",
        },
    [TMS_RULE_CHIP_RESERVED_BITS] =
        {
            .name = "chip.reserved-bits",
            .severity = TMS_WARNING,
            .summary = "A command has a reserved bit set.",
            .limit = "TM2612: D1 and D0 of the matrix command. TM2665: D1 of 0x6_, and D3, D2 and "
                     "D0 of 0x9_. Assumed: the command still acts.",
            .causes = "A field shifted by the wrong amount.",
            .fix = "Send those bits as 0.",
        },
    [TMS_RULE_CHIP_CURRENT_RANGE] =
        {
            .name = "chip.current-range",
            .severity = TMS_WARNING,
            .summary = "LEDs are lit with the wrong current range selected.",
            .limit = "VGD (TM2612) and SVGD (TM2665) must be 1 below 10 mA and 0 from 10 mA. A "
                     "mismatch that is put right within 2 ms is not reported, since the two "
                     "settings cannot change together.",
            .causes = "The current was never set: it powers on below 10 mA, with the bit at 0.",
            .fix = "Set the bit to match the current.",
        },
    [TMS_RULE_CHIP_HEADROOM] =
        {
            .name = "chip.headroom",
            .severity = TMS_WARNING,
            .summary = "Too little voltage is left to regulate the current.",
            .limit = "Checked when vf is given. TM2612 and TM2665: VDD at least Vf + 0.5 V. "
                     "TM512BCE: 0.8 V on an output.",
            .causes = "Blue or white LEDs on 3.3 V; too many LEDs in series; too large a series "
                      "resistor.",
            .fix = "Raise the supply, or lower the drop in the LEDs and the resistor.",
        },
    [TMS_RULE_CHIP_POWER] =
        {
            .name = "chip.power",
            .severity = TMS_WARNING,
            .summary = "The chip dissipates more than its package allows.",
            .limit = "Checked when vf is given, for the brightest picture shown. TM3130 and "
                     "TM512BCE: 400 mW. The TM512BCE's table also says 250 mW.",
            .causes = "The voltage that the LEDs do not use is dropped in the chip.",
            .fix = "Add a series resistor, lower the supply or the current, or light fewer LEDs.",
        },
    [TMS_RULE_CHIP_THERMAL] =
        {
            .name = "chip.thermal",
            .severity = TMS_WARNING,
            .summary = "Over-temperature protection tripped.",
            .limit = "TM2665: above 125 °C the current falls to 2/3 unless TP1 is set; above 150 "
                     "°C the segments go off unless TP2 is set.",
            .causes = "The temperature given with temp.",
            .fix = "Cool the chip or lower the current.",
        },
};
