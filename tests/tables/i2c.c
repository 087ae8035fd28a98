/* Decoded I2C exports: the waveform that they become is decoded again here. */
#include "tests/tables/read_table.h"

enum { SCL = 1, SDA = 2 };

/* "S 78+ 47- P": conditions, and bytes with their ACK (+) or NAK (-). */
static const char *decoded(const reading *result) {
    static char text[1024];
    if (result->status != TMS_OK) {
        return result->error.message;
    }
    size_t used = 0;
    uint32_t bits = 1;
    text[1] = '\0';
    CHECK_EQ(result->steps[0].levels, SCL | SDA);
    for (size_t i = 1; i < result->count; i++) {
        const uint64_t levels = result->steps[i].levels;
        const uint64_t changed = levels ^ result->steps[i - 1].levels;
        CHECK(changed == SCL || changed == SDA);
        CHECK(result->steps[i].time_ps > result->steps[i - 1].time_ps);
        if ((levels & SCL) != 0 && changed == SDA) {
            used += (size_t)sprintf(text + used, levels & SDA ? " P" : " S");
            bits = 1;
        } else if ((levels & SCL) != 0 && (bits = bits << 1 | (levels & SDA ? 1 : 0)) >= 0x200) {
            used += (size_t)sprintf(text + used, " %02X%c", bits >> 1 & 0xFF, bits & 1 ? '-' : '+');
            bits = 1;
        }
    }
    return text + 1;
}

static const reading *check_export(const char *text, const char *expected) {
    const reading *const result = read_table(text);
    check_same_text(decoded(result), expected, text);
    CHECK(result->reader.is_decoded);
    return result;
}

#define BYTES "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"
#define LISTING "Time [s], Analyzer Name, Decoded Protocol Result\n"
#define FRAMES "name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"\n"

static void every_form_gives_the_same_transfers(void) {
    static const char *const forms[] = {
        BYTES "0.001,0,0x3C,0x3F,Write,ACK\n0.0011,0,0x3C,0x2C,Write,ACK\n"
              "0.002,1,0x3C,0x82,Write,ACK\n",
        BYTES "-1e-3,0,120,63,Write,ACK\n-9e-4,0,120,44,Write,ACK\n0,,120,130,Write,ACK",
        BYTES "0,0,0b 011 1100,0b 0011 1111,Write,ACK\n0,0,< (0x3C),COMMA (0x2C),WRITE,ack\n"
              "0,1,0x3c,'130' (0x82),Write,ACK\n",
        LISTING "0.0009,I2C,0x55 + ACK\n0.001,I2C,Setup Write to [0x78] + ACK\n"
                "0.0011,I2C,0x3F + ACK\n0.00115,Async Serial,0x41\n0.0012,I2C,0x2C + ACK\n"
                "0.002,I2C,Setup Write to ['120' (0x78)] + ACK\n0.0021,I2C,0x82 + ACK\n",
        FRAMES
        "\"Serial\",\"data\",0,1e-5,,,,0x41\n\"I2C\",\"start\",0.001,2e-09,,,,\n"
        "\"I2C\",\"address\",0.00101,8e-05,true,0x3C,false,\n"
        "\"I2C\",\"data\",0.0011,8e-05,true,,,0x3F\n\"Serial\",\"data\",0.001,1e-5,,,,0x41\n"
        "\"I2C\",\"data\",0.0012,8e-05,true,,,0x2C\n\"I2C\",\"stop\",0.0013,2e-09,,,,\n"
        "\"I2C\",\"start\",0.002,2e-09,,,,\n\"I2C\",\"address\",0.00201,8e-05,true,0x3C,false,\n"
        "\"I2C\",\"data\",0.0021,8e-05,true,,,0x82\n\"I2C\",\"stop\",0.0022,2e-09,,,,\n",
        "Time[s];Packet ID;Address;Read/Write;Data\n0,001;1;0x78;Write;0x3F 0x2C\n"
        "0,002;2;0x78;Write;0x82\n",
    };
    for (size_t i = 0; i < COUNT(forms); i++) {
        const reading *const result = check_export(forms[i], "S 78+ 3F+ 2C+ P S 78+ 82+ P");
        CHECK(result->reader.warning[0] == '\0' && result->reader.note == NULL);
    }
}

static void a_refused_reserved_address_stays_seven_bits(void) {
    check_export(BYTES "0.001,,0x78,,Write,NAK\n0.002,,0x78,,Write,NAK\n", "S F0- P S F0- P");
    check_export(BYTES "0.001,,0xA8,,Write,NAK\n0.002,3,0x79,0x10,Read,NAK\n",
                 "S A8- P S 79+ 10- P");
}

static void only_the_data_table_shows_a_repeated_start(void) {
    check_export(FRAMES "I2C,start,0,0,,,,\nI2C,address,1e-5,0,true,0x3C,false,\n"
                        "I2C,start,1e-3,0,,,,\nI2C,address,2e-3,0,false,0x3C,true,\n",
                 "S 78+ S 79-");
}

static void pauses_part_transfers_without_packet_ids(void) {
    const reading *const result =
        check_export(BYTES "0.001,,0x3C,0x01,Write,ACK\n0.00109,,0x3C,0x02,Write,ACK\n"
                           "0.00128,,0x3C,0x03,Write,ACK\n",
                     "S 78+ 01+ 02+ P S 78+ 03+ P");
    CHECK_HAS(result->reader.note, "No Packet ID");
}

/* The stamps are those of a master at 400 kHz with every time at its minimum. */
static void bytes_start_at_their_stamps_with_fast_mode_timing(void) {
    const reading *const result =
        check_export(BYTES "0.001,0,0x3C,0xFF,Write,ACK\n0.0010225,0,0x3C,0x00,Write,ACK\n"
                           "0.0010713,1,0x3C,0x55,Write,ACK\n",
                     "S 78+ FF+ 00+ P S 78+ 55+ P");
    CHECK_EQ(result->steps[1].time_ps, TMS_MS(1) - TMS_NS(22500 + 600));
    tms_ps edge_ps = 0;
    for (size_t i = 1; i < result->count; i++) {
        const tms_step step = result->steps[i];
        if (((step.levels ^ result->steps[i - 1].levels) & SCL) != 0) {
            CHECK(step.time_ps - edge_ps >= (step.levels & SCL ? TMS_NS(1300) : TMS_NS(1200)));
            edge_ps = step.time_ps;
        }
    }
    CHECK_EQ(edge_ps, TMS_NS(1071300 + 22500 + 1300));
}

static void a_cut_last_row_is_dropped_with_a_warning(void) {
    CHECK_HAS(
        check_export(BYTES "0,0,0x3C,0x3F,Write,ACK\n1e-4,0,0x3C,0x2", "S 78+ 3F+")->reader.warning,
        "cut off in line 3");
#define HALF_A_ROW FRAMES "I2C,address,0,0,true,0x3C,false,\nI2C,data,1e-4,0,true,,,"
    CHECK_HAS(check_export(HALF_A_ROW "0x4", "S 78+")->reader.warning, "cut off in line 3");
    CHECK_HAS(check_export(HALF_A_ROW "0", "S 78+")->reader.warning, "cut off in line 3");
    check_export(HALF_A_ROW "0x40", "S 78+ 40+");
}

static void unclear_exports_are_refused(void) {
    static const char *const cases[][2] = {
        {BYTES "1.39,1,N,'0',Write,ACK\n", "t.csv:2: 'N' is not a byte. Set the analyser's"},
        {BYTES "1.39,1,4,4,Write,ACK\n", "numbers or ASCII characters"},
        {BYTES "1,1,0x3C,0x100,Write,ACK\n", "t.csv:2: '0x100' is not a byte"},
        {BYTES "2,1,0x3C,0x10,Write,ACK\n1,1,0x3C,0x10,Write,ACK\n", "t.csv:3: time runs back"},
        {BYTES, "no I2C transfer"},
        {LISTING "0,Left,Setup Write to [0x10] + ACK\n1,Right,Setup Read to [0x11] + ACK\n",
         "both 'Left' and 'Right'"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        check_refused(cases[i][0], cases[i][1]);
    }
}

int main(void) {
    RUN(every_form_gives_the_same_transfers);
    RUN(a_refused_reserved_address_stays_seven_bits);
    RUN(only_the_data_table_shows_a_repeated_start);
    RUN(pauses_part_transfers_without_packet_ids);
    RUN(bytes_start_at_their_stamps_with_fast_mode_timing);
    RUN(a_cut_last_row_is_dropped_with_a_warning);
    RUN(unclear_exports_are_refused);
    return 0;
}
