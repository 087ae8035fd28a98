#include "protocols/rules.h"

const tms_rule tms_bus_rules[TMS_BUS_RULE_COUNT] = {
    [TMS_RULE_I2C_CLOCK_FAST] =
        {
            .name = "i2c.clock-fast",
            .severity = TMS_ERROR,
            .summary = "SCL is faster than the chip allows.",
            .limit = "TM2665: 1 MHz. TM19312: 400 kHz. Every chip sees all traffic on its bus, so "
                     "the slowest one sets the limit.",
            .causes = "Software I2C whose delays were tuned on a slower CPU; a bus rate chosen for "
                      "another device.",
            .fix = "Lower the clock. Other times that are short only because of it are part of "
                   "this finding.",
        },
    [TMS_RULE_I2C_LOW_SHORT] =
        {
            .name = "i2c.low-short",
            .severity = TMS_ERROR,
            .summary = "SCL is low for too short a time.",
            .limit = "TM2665: 500 ns. TM19312: 1.3 µs.",
            .causes = "An even duty cycle at 400 kHz, which is low for 1.25 µs; a peripheral whose "
                      "divider rounds down.",
            .fix = "Choose the 2:1 Fast-mode duty cycle, or lower the clock to 380 kHz.",
        },
    [TMS_RULE_I2C_HIGH_SHORT] =
        {
            .name = "i2c.high-short",
            .severity = TMS_ERROR,
            .summary = "SCL is high for too short a time.",
            .limit = "TM2665: 260 ns. TM19312: 700 ns, which is stricter than the 600 ns of I2C "
                     "Fast-mode.",
            .causes = "No delay between raising and lowering SCL; a weak pull-up that makes the "
                      "rise slow.",
            .fix = "Wait while SCL is high, or fit a stronger pull-up.",
        },
    [TMS_RULE_I2C_SETUP_SHORT] =
        {
            .name = "i2c.setup-short",
            .severity = TMS_ERROR,
            .summary = "SDA changes too shortly before SCL rises.",
            .limit = "TM2665: 50 ns. TM19312: 100 ns.",
            .causes =
                "Both pins set by one port write, or by neighbouring instructions on a fast CPU.",
            .fix = "Set SDA, wait, then raise SCL.",
        },
    [TMS_RULE_I2C_START_HOLD_SHORT] =
        {
            .name = "i2c.start-hold-short",
            .severity = TMS_ERROR,
            .summary = "SCL falls too soon after a START.",
            .limit = "TM2665: 260 ns. TM19312: 600 ns.",
            .causes = "No delay in the start routine of software I2C.",
            .fix = "Wait between lowering SDA and lowering SCL.",
        },
    [TMS_RULE_I2C_START_SETUP_SHORT] =
        {
            .name = "i2c.start-setup-short",
            .severity = TMS_ERROR,
            .summary = "A repeated START comes too soon after SCL rises.",
            .limit = "TM2665: 260 ns. TM19312: 600 ns.",
            .causes = "A start routine written for an idle bus, used inside a transfer.",
            .fix = "Wait between raising SCL and lowering SDA.",
        },
    [TMS_RULE_I2C_STOP_SETUP_SHORT] =
        {
            .name = "i2c.stop-setup-short",
            .severity = TMS_ERROR,
            .summary = "A STOP comes too soon after SCL rises.",
            .limit = "TM2665: 260 ns. TM19312: 600 ns.",
            .causes = "No delay in the stop routine of software I2C.",
            .fix = "Wait between raising SCL and raising SDA.",
        },
    [TMS_RULE_I2C_BUS_FREE_SHORT] =
        {
            .name = "i2c.bus-free-short",
            .severity = TMS_ERROR,
            .summary = "A START comes too soon after a STOP.",
            .limit = "TM2665: 500 ns. TM19312: 1.3 µs.",
            .causes =
                "Transfers queued back to back; a stop routine that does not end with a delay.",
            .fix = "Wait after each STOP.",
        },
    [TMS_RULE_I2C_PARTIAL_BYTE] =
        {
            .name = "i2c.partial-byte",
            .severity = TMS_ERROR,
            .summary = "A START or STOP comes inside a byte.",
            .limit = "A byte is eight bits and an ACK clock.",
            .causes = "SDA changed while SCL was high; the ACK clock left out; a transfer aborted "
                      "by a time-out.",
            .fix = "Change SDA only while SCL is low, and send nine clocks for each byte.",
        },
    [TMS_RULE_I2C_READ] =
        {
            .name = "i2c.read",
            .severity = TMS_ERROR,
            .summary = "A write-only chip is read.",
            .limit = "Both I2C chips take only writes. Assumed: they do not acknowledge a read.",
            .causes = "Read-modify-write of a register; a library that probes by reading.",
            .fix = "Keep a copy of the registers in the driver, and probe with an empty write.",
        },
    [TMS_RULE_I2C_ADDRESS_SHIFTED] =
        {
            .name = "i2c.address-shifted",
            .severity = TMS_ERROR,
            .summary = "The chip is never addressed, but its address is, shifted by one bit.",
            .limit = "TM2665: 0x3C, which is 0x78 on the wire. TM19312: 0x54, which is 0xA8 on the "
                     "wire.",
            .causes = "The datasheets give the 8-bit form. Arduino's Wire and Linux take 7 bits; "
                      "STM32's HAL takes 8.",
            .fix = "Pass 0x3C or 0x54 to an API that takes 7 bits, and 0x78 or 0xA8 to one that "
                   "takes 8.",
        },
    [TMS_RULE_I2C_CONTENTION] =
        {
            .name = "i2c.contention",
            .severity = TMS_ERROR,
            .summary = "The master drives SDA high while the chip acknowledges.",
            .limit = "The chip pulls SDA low for the ninth clock. A capture cannot show drive "
                     "strength, so only scripts, the library and firmware are checked.",
            .causes = "Software I2C with a push-pull pin that ignores the ACK.",
            .fix = "Make SDA open-drain, or an input for the ninth clock.",
        },
    [TMS_RULE_I2C_NO_STOP] =
        {
            .name = "i2c.no-stop",
            .severity = TMS_WARNING,
            .summary = "A repeated START comes where the TM2665 needs a STOP.",
            .limit =
                "The TM2665 takes one command in a transfer, and needs a STOP before the next.",
            .causes = "Wire.endTransmission(false); several messages in one I2C_RDWR call.",
            .fix = "End every transfer with a STOP.",
        },
    [TMS_RULE_TWOWIRE_SETUP_SHORT] =
        {
            .name = "twowire.setup-short",
            .severity = TMS_ERROR,
            .summary = "DIN changes too shortly before SCLK rises.",
            .limit = "TM2612: 100 ns.",
            .causes = "Both pins set by one port write, or by neighbouring instructions.",
            .fix = "Set DIN, wait, then raise SCLK.",
        },
    [TMS_RULE_TWOWIRE_HOLD_SHORT] =
        {
            .name = "twowire.hold-short",
            .severity = TMS_ERROR,
            .summary = "DIN changes too soon after SCLK falls.",
            .limit = "TM2612: 100 ns. Assumed: counted from the falling edge.",
            .causes = "The next bit is set straight after lowering the clock.",
            .fix = "Lower SCLK, wait, then set DIN.",
        },
    [TMS_RULE_TWOWIRE_PARTIAL_BYTE] =
        {
            .name = "twowire.partial-byte",
            .severity = TMS_ERROR,
            .summary = "A START or STOP comes inside a byte.",
            .limit = "A byte is eight clocks. The bus has no address and no ACK.",
            .causes = "An I2C driver or peripheral, whose ninth clock shifts every later byte; DIN "
                      "changed while SCLK was high.",
            .fix = "Drive the pins directly, with eight clocks for each byte.",
        },
    [TMS_RULE_TWOWIRE_CLOCK_FAST] =
        {
            .name = "twowire.clock-fast",
            .severity = TMS_WARNING,
            .summary = "The bus is faster than the datasheet's typical figures.",
            .limit =
                "TM2612, typical only: 1 MHz, low 500 ns, high 260 ns, 500 ns between transfers.",
            .causes = "Pins toggled with no delay on a fast CPU.",
            .fix = "Add delays to stay within the typical figures.",
        },
    [TMS_RULE_RZ_HIGH_TIME] =
        {
            .name = "rz.high-time",
            .severity = TMS_ERROR,
            .summary = "A pulse is neither a zero nor a one.",
            .limit = "TM3130: a zero is high for 300 to 500 ns, a one for 600 to 1,000 ns. "
                     "Assumed: the chip divides them at 550 ns.",
            .causes = "Timing meant for another chip or CPU clock; an interrupt while the line is "
                      "high; an SPI line that idles high before the frame.",
            .fix = "Aim for 400 ns and 800 ns, and keep the line low when idle.",
        },
    [TMS_RULE_RZ_GAP] =
        {
            .name = "rz.gap",
            .severity = TMS_ERROR,
            .summary = "A low is too long for a pause and too short for a reset.",
            .limit = "TM3130: at most 45 µs inside a frame, and 200 µs for a reset. The real "
                     "threshold lies between; the option reset moves it.",
            .causes = "An interrupt in the middle of a frame; the 50 µs reset of a WS2812 library.",
            .fix = "Turn interrupts off while sending or use DMA, and wait 200 µs between frames.",
        },
    [TMS_RULE_RZ_PARTIAL_PACKET] =
        {
            .name = "rz.partial-packet",
            .severity = TMS_WARNING,
            .summary = "A frame is too short for the chain.",
            .limit = "Each TM3130 takes 32 bits. Assumed: one with fewer keeps its display. A "
                     "frame that ends between two chips is reported only if no frame ever reaches "
                     "the chain's end.",
            .causes = "A WS2812 library that sends 24 bits for each chip; a wrong chip count.",
            .fix = "Send 32 bits for each chip, or correct count.",
        },
    [TMS_RULE_RZ_EXTRA_BITS] =
        {
            .name = "rz.extra-bits",
            .severity = TMS_WARNING,
            .summary = "A frame is too long for the chain.",
            .limit = "Each TM3130 takes 32 bits and forwards the rest.",
            .causes = "A wrong chip count; two frames with no reset between them.",
            .fix = "Send 32 bits for each chip, or correct count.",
        },
    [TMS_RULE_RZ_NO_LATCH] =
        {
            .name = "rz.no-latch",
            .severity = TMS_WARNING,
            .summary = "The run ends with data that was never latched.",
            .limit = "The TM3130 shows new data only after a low of 200 µs.",
            .causes = "No wait after the frame; frames sent back to back; the line left high.",
            .fix = "Hold DIN low for 200 µs after each frame.",
        },
    [TMS_RULE_RZ_PERIOD_SHORT] =
        {
            .name = "rz.period-short",
            .severity = TMS_WARNING,
            .summary = "Bits come faster than 800 kbit/s.",
            .limit = "TM3130, typical only: 1.25 µs for each bit. Assumed: 1.2 µs still works.",
            .causes = "An SPI clock or timer that was rounded up.",
            .fix = "Lengthen the lows; anything up to 45 µs is allowed.",
        },
    [TMS_RULE_DMX_BREAK_SHORT] =
        {
            .name = "dmx.break-short",
            .severity = TMS_ERROR,
            .summary = "A break is too short.",
            .limit = "TM512BCE: 88 µs. Assumed: a low of more than 11 bits is meant as a break, "
                     "and its packet is dropped.",
            .causes = "A UART's own break function; a zero byte at too high a baud rate; a delay "
                      "that runs short.",
            .fix = "Hold the line low for 100 µs or more.",
        },
    [TMS_RULE_DMX_MAB_SHORT] =
        {
            .name = "dmx.mab-short",
            .severity = TMS_ERROR,
            .summary = "The mark after the break is too short.",
            .limit = "TM512BCE: 8 µs.",
            .causes = "A desk built to DMX512 of 1986, which allowed 4 µs; the start code sent "
                      "straight after the break.",
            .fix = "Wait 12 µs after the break.",
        },
    [TMS_RULE_DMX_BAUD] =
        {
            .name = "dmx.baud",
            .severity = TMS_ERROR,
            .summary = "The bit rate is outside the chip's range.",
            .limit = "TM512BCE: 200 to 1,000 kbit/s, measured on the start slot.",
            .causes = "The UART left at the rate used for the break, or at 115,200 baud; a wrong "
                      "CPU clock.",
            .fix = "Set 250,000 baud.",
        },
    [TMS_RULE_DMX_FRAMING] =
        {
            .name = "dmx.framing",
            .severity = TMS_ERROR,
            .summary = "A slot has no stop bit.",
            .limit = "A slot is a start bit, eight data bits and two stop bits, all at the rate of "
                     "the start slot. Assumed: a low beyond 9.5 bits ends the packet.",
            .causes = "The break started before the last slot was out; parity turned on; a "
                      "software UART that was interrupted.",
            .fix = "Wait for transmission complete before the break, and send 8N2.",
        },
    [TMS_RULE_DMX_STOP_SHORT] =
        {
            .name = "dmx.stop-short",
            .severity = TMS_ERROR,
            .summary = "A slot has fewer than two stop bits.",
            .limit = "TM512BCE: two stop bits. Assumed: less than 1.5 is a fault.",
            .causes = "A UART set to 8N1; the break started in the last stop bits.",
            .fix = "Set 8N2.",
        },
    [TMS_RULE_DMX_POLARITY] =
        {
            .name = "dmx.polarity",
            .severity = TMS_ERROR,
            .summary = "A and B are swapped.",
            .limit = "AI idles high and BI low.",
            .causes = "Transceiver makers disagree on which line is A; an inverting buffer or "
                      "optocoupler.",
            .fix = "Swap the two wires. If only the probes are swapped, say so with --pin.",
        },
    [TMS_RULE_DMX_RATE_HIGH] =
        {
            .name = "dmx.rate-high",
            .severity = TMS_ERROR,
            .summary = "Packets come too often.",
            .limit = "TM512BCE: 4 ms from break to break in the text, 4.096 ms in the table. "
                     "Between the two it is a warning.",
            .causes = "Short packets sent back to back.",
            .fix = "Send at most one packet every 4.1 ms.",
        },
    [TMS_RULE_DMX_START_CODE] =
        {
            .name = "dmx.start-code",
            .severity = TMS_WARNING,
            .summary = "A packet has a start code other than zero.",
            .limit = "TM512BCE: the start code must be 0x00. Assumed: other packets are ignored.",
            .causes = "RDM (0xCC) between frames; a driver that sends channel 1 straight after the "
                      "break.",
            .fix = "Turn RDM off, and send a zero byte first.",
        },
    [TMS_RULE_DMX_PACKET_SHORT] =
        {
            .name = "dmx.packet-short",
            .severity = TMS_WARNING,
            .summary = "A packet is shorter than the datasheet allows.",
            .limit = "TM512BCE: 1,024 µs. Assumed: from the start of the break to the end of the "
                     "last slot.",
            .causes = "Only the slots in use are sent.",
            .fix = "Pad the packet with zeros, to 24 slots at 250 kbit/s.",
        },
    [TMS_RULE_DMX_SLOTS_MISSING] =
        {
            .name = "dmx.slots-missing",
            .severity = TMS_WARNING,
            .summary = "A packet ends before a node's slots.",
            .limit = "A TM512BCE takes the three slots from its address on, once the third is in.",
            .causes = "Addresses counted from 0; a buffer length that counts the start code; a "
                      "wrong node count.",
            .fix = "Send more slots, or correct the addresses.",
        },
    [TMS_RULE_DMX_TIMEOUT] =
        {
            .name = "dmx.timeout",
            .severity = TMS_WARNING,
            .summary = "A break, a packet or the time between breaks lasts over a second.",
            .limit = "TM512BCE: 1 s for each, outside address writing.",
            .causes = "Packets sent only when the picture changes; the line held low while idle.",
            .fix = "Refresh at least once a second.",
        },
};
