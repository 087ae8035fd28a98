/* Faults in what a chip is told, or in its board. */
#include "tests/core/rules.h"

static void lit(tms_board *board, const fault *self, uint64_t unused) {
    (void)self;
    (void)unused;
    const tms_bus_kind bus = tms_chip_type(board, 0)->bus;
    if (bus == TMS_BUS_DMX) {
        send_packet(board, 30);
    } else if (bus == TMS_BUS_RZ) {
        OK(tms_rz_write(board, (const uint32_t[]){UINT32_MAX}, 1));
    } else {
        light_up(board);
    }
}

static void lit_if(tms_board *board, const fault *self, uint64_t is_driven) {
    if (is_driven) {
        lit(board, self, 0);
    }
    OK(tms_advance(board, TMS_MS(1)));
}

static void then_command(tms_board *board, const fault *self, uint64_t command) {
    lit(board, self, 0);
    SEND(board, (uint8_t)command);
}

/* Sends `setting`, transfers of hex bytes parted by commas, where XX*N repeats a byte and the
 * digits in square brackets are sent only by the legal twin, those in round ones only by the
 * faulty one. */
static void transfers(tms_board *board, const fault *self, uint64_t is_faulty) {
    uint8_t bytes[300];
    size_t count = 0;
    for (const char *text = self->setting; *text != '\0';) {
        char *end = NULL;
        if (*text == (is_faulty ? '[' : '(')) {
            text += strcspn(text, "])");
        } else if (strchr("[]() ", *text) != NULL) {
            text++;
        } else if (*text == ',') {
            send_bytes(board, bytes, count);
            count = 0;
            text++;
        } else {
            const uint8_t byte = (uint8_t)strtoul(text, &end, 16);
            const size_t times = *end == '*' ? strtoul(end + 1, &end, 10) : 1;
            memset(bytes + count, byte, times);
            count += times;
            text = end;
        }
    }
}

#define SEQUENCE(rule, chips, text, says) \
    { rule, chips, transfers, 1, 0, text, says, NULL }
#define BOARD(rule, faulty, legal, says) \
    { rule, faulty, lit, 0, 0, NULL, says, legal }
#define SILENT(chips, says) \
    { "chip.dark", chips, lit_if, 0, 1, NULL, says, NULL }

const fault chip_faults[] = {
    {"chip.unknown-command", "tm2612", then_command, 0x22, 0x1F, NULL, "0x22 is no command", NULL},
    {"chip.unknown-command", "tm2665", then_command, 0x48, 0x47, NULL, "0x48 is no command", NULL},
    BOARD("chip.supply", "tm2612:vdd=2.9", "tm2612:vdd=3", "from 3 to 5.5 V"),
    BOARD("chip.supply", "tm2665:vdd=5.6", "tm2665:vdd=5.5", "from 2.7 to 5.5 V"),
    BOARD("chip.supply", "tm19312:vdd=2.6", "tm19312:vdd=2.7", "from 2.7 to 5.5 V"),
    BOARD("chip.supply", "tm3130:vdd=3.3", "tm3130:vdd=4.5", "from 4.5 to 5.5 V"),
    BOARD("chip.supply", "tm512bce:vdd=6.1", "tm512bce:vdd=6", "from 3.8 to 6 V"),
    BOARD("chip.supply", "tm19312:rext=1999", "tm19312:rext=2k", "at least 2 kΩ"),
    BOARD("chip.supply", "tm512bce:rext=199", "tm512bce:rext=200", "3 to 80 mA"),
    BOARD("chip.supply", "tm512bce:rext=15601", "tm512bce:rext=15600", "3 to 80 mA"),
    SILENT("tm2612", "no START"),
    SILENT("tm2665", "never addressed"),
    SILENT("tm19312", "0x54"),
    SILENT("tm3130", "no pulse"),
    SILENT("tm512bce:count=10", "no packet"),
    SEQUENCE("chip.dark", "tm2612", "78, 1F 80*80, [88,]", "send 0x88"),
    SEQUENCE("chip.dark", "tm2665", "47, 3F 80*128, [82,]", "send 0x82"),
    SEQUENCE("chip.dark", "tm2665", "47, 3F 80*128, (61,) 82,", "asleep"),
    SEQUENCE("chip.dark", "tm2665", "[47,] 3F 80*128, [82,]", "--init"),
    SEQUENCE("chip.dark", "tm2665", "47, 3F 00*127 01, (46,) 82,", "not scanned"),
    SEQUENCE("chip.dark", "tm19312", "[00 01,] 04 80, 13 3F 3F 3F 00,", "0x01 to register 00h"),
    SEQUENCE("chip.dark", "tm19312", "00 01, 04 80, [13 08,] 16 00,", "13h, 14h and 15h"),
    SEQUENCE("chip.reset-by-burst", "tm19312", "00 01 3F*21 00 (00),", "after 23 data bytes"),
    SEQUENCE("chip.reset-by-burst", "tm19312", "00 01 3F*21 00 (00*9),", "from 00h"),
    SEQUENCE("chip.no-update", "tm19312", "00 01, 04 80, 13 08, 16 [00],", "to 16h"),
    SEQUENCE("chip.ram-overrun", "tm2612", "[78,] 1F 80*80, 88,", "never set"),
    SEQUENCE("chip.ram-overrun", "tm2665", "[47,] 3F 80*128, 82,", "0x47 for eight grids"),
    SEQUENCE("chip.ram-overrun", "tm2665", "47, 3F 80*128 (80), 82,", "128 bytes"),
    SEQUENCE("chip.ram-overrun", "tm19312", "00 01 3F*21 00, (18 00,)", "register 18h"),
    SEQUENCE("chip.ram-unwritten", "tm2665", "47, 3F 80*31 [80*97], 82,", "32-byte buffer"),
    SEQUENCE("chip.ram-unwritten", "tm2665", "47, (82,) 3F 80*31 [80*97], [82,]", "32-byte buffer"),
    SEQUENCE("chip.ram-unwritten", "tm2665", "47, (82,) 3F 80*128, 82,", "before it was written"),
    SEQUENCE("chip.ram-unwritten", "tm2612", "78, (88,) 1F 80*80, 88,", "before it was written"),
    SEQUENCE("chip.ambiguous-command", "tm2612", "(01,) [02,] 20 80*10, 88,", "does both"),
    {"chip.reserved-bits", "tm2612", then_command, 0x79, 0x78, NULL, "as 0x78", NULL},
    {"chip.reserved-bits", "tm2665", then_command, 0x62, 0x60, NULL, "as 0x60", NULL},
    {"chip.current-range", "tm2612", then_command, 0x04, 0x05, NULL, "9.73 mA with VGD=0", NULL},
    {"chip.current-range", "tm2665", then_command, 0x09, 0x0A, NULL, "9.75 mA with SVGD=0", NULL},
    {"chip.current-range", "tm2665", then_command, 0x68, 0x60, NULL, "30 mA with SVGD=1", NULL},
    SEQUENCE("chip.current-range", "tm2665", "47, 3F 80*128, 82, 09, [68,]", "it must be 1"),
    BOARD("chip.headroom", "tm2612:vdd=3.3,vf=2.81", "tm2612:vdd=3.3,vf=2.8", "need 3.31 V"),
    BOARD("chip.headroom", "tm2665:vdd=3.3,vf=3", "tm2665:vdd=3.5,vf=3", "need 3.5 V"),
    BOARD("chip.headroom", "tm512bce:vf=4.3", "tm512bce:vf=4.2", "0.7 V"),
    /* 25 mW + 32 x 7.2 mA x (5 V - vf) is 400 mW at 3.372 V. */
    BOARD("chip.power", "tm3130:vf=3.37", "tm3130:vf=3.38", "400.6 mW"),
    BOARD("chip.thermal", "tm2665:temp=126", "tm2665:temp=125", "2/3"),
    BOARD("chip.thermal", "tm2665:temp=151", "tm2665:temp=125", "segments are off"),
    {0},
};
