// The Arduino shim, from a unit test.
#include <SPI.h>
#include <Wire.h>
#include <util/atomic.h>
#include <util/delay.h>

#include "tests/hosts/bench.h"

static uint8_t command(int address, int code, uint8_t send_stop = 1) {
    Wire.beginTransmission(address);
    Wire.write(code);
    return Wire.endTransmission(send_stop);
}

static void wire_returns_the_avrs_codes() {
    use("tm2665");
    CHECK_EQ(command(0x3C, 0x47), 4);
    CHECK(has_remark(board, "before Wire.begin()"));
    Wire.begin();
    CHECK_EQ(command(0x3C, 0x47), 0);
    CHECK_EQ(command(0x3D, 0x47), 2);
    CHECK_EQ(Wire.requestFrom(0x3C, 1), 0);
    CHECK(Wire.read() == -1 && tms_has_finding(board, "i2c.read"));
}

static void wire_drops_bytes_past_its_buffer() {
    use("tm2665");
    Wire.begin();
    Wire.beginTransmission(0x3C);
    Wire.write(0x47);
    for (int i = 1; i <= 40; i++) {
        CHECK_EQ(Wire.write(i), i < 32);
    }
    CHECK(Wire.endTransmission() == 0 && Wire.getWriteError() != 0);
    CHECK(level("GRID2.SEG15") == 31 && level("GRID2.SEG16") == 0);
    CHECK(has_remark(board, "32 bytes"));
}

static void wire_takes_the_time_of_its_clock() {
    use("tm19312");
    Wire.setClock(400000); // begin() undoes it
    Wire.begin();
    command(0x54, 0);
    CHECK_NEAR(static_cast<double>(micros()), 200, 20); // 18 clocks, START and STOP
    CHECK(!tms_has_finding(board, "i2c.clock-fast"));
    Wire.setClock(1000000);
    command(0x54, 0);
    CHECK(tms_has_finding(board, "i2c.clock-fast"));
}

static void wire_without_a_stop_makes_a_repeated_start() {
    use("tm2665");
    Wire.begin();
    command(0x3C, 0x47, false);
    command(0x3C, 0x82);
    CHECK(tms_has_finding(board, "i2c.no-stop"));
}

static int ack_of_bit_banged_address(uint8_t mode_for_ack) {
    use("tm2665");
    pinMode(SDA, OUTPUT);
    pinMode(SCL, OUTPUT);
    shiftOut(SDA, SCL, MSBFIRST, 0x78);
    pinMode(SDA, mode_for_ack);
    digitalWrite(SDA, HIGH);
    digitalWrite(SCL, HIGH);
    const int ack = digitalRead(SDA);
    digitalWrite(SCL, LOW);
    return ack;
}

static void pins_have_a_direction() {
    CHECK_EQ(ack_of_bit_banged_address(INPUT), LOW);
    CHECK(!tms_has_finding(board, "i2c.contention"));
    ack_of_bit_banged_address(OUTPUT);
    CHECK(tms_has_finding(board, "i2c.contention"));
}

static void send_twowire_pixel(tms_ps gpio_ps) {
    put_away();
    digitalWrite(2, HIGH); // as a driver's constructor does, before there is a board
    digitalWrite(3, HIGH);
    pinMode(2, OUTPUT);
    pinMode(3, OUTPUT);
    board = tms_board_open("tm2612", nullptr);
    tms_shim_attach(board);
    wire("SCLK=D2");
    wire("din=PD3");
    tms_shim_set_gpio_time(gpio_ps);
    digitalWrite(3, LOW);
    digitalWrite(2, LOW);
    shiftOut(3, 2, MSBFIRST, B11000000);
    shiftOut(3, 2, LSBFIRST, B00000110);
    digitalWrite(2, HIGH);
    digitalWrite(3, HIGH);
    CHECK_EQ(tms_now(board), (4 + 2 * 24) * gpio_ps);
    CHECK_EQ(level("GRID1.SEG1"), 0x60);
}

static void gpio_time_sets_the_speed_of_bit_banging() {
    send_twowire_pixel(TMS_US(1));
    CHECK(!tms_has_finding(board, "twowire.setup-short"));
    send_twowire_pixel(TMS_NS(50));
    CHECK(tms_has_finding(board, "twowire.setup-short"));
}

static void send_slots(HardwareSerial &serial) {
    serial.begin(250000, SERIAL_8N2);
    for (int slot = 0; slot <= 100; slot++) {
        serial.write(slot);
    }
    serial.flush();
}

static void serial_breaks_by_baud_while_another_port_prints() {
    char text[16] = "";
    FILE *console = fmemopen(text, sizeof text, "w");
    use("tm512bce:address=98");
    tms_shim_set_console(console);
    Serial.begin(9600);
    Serial.println(F("hello"));
    Serial.write(0); // a stray terminator must not make it the bus
    Serial.flush();
    Serial1.begin(83333);
    Serial1.write(0);
    Serial1.flush();
    send_slots(Serial1);
    CHECK(level("OUTR") == 98 && level("OUTB") == 100);
    check_no_findings(board);
    put_away();
    fclose(console);
    CHECK(strcmp(text, "hello\n") == 0);
}

static void serial_without_flush_loses_its_break() {
    use("tm512bce");
    Serial.begin(83333);
    Serial.write(0);
    send_slots(Serial);
    CHECK_EQ(level("OUTB"), 255); // still the blue of power-on
}

static void tx_pin_breaks_only_while_serial_is_off() {
    for (int is_ended = 0; is_ended < 2; is_ended++) {
        use("tm512bce");
        Serial.begin(250000, SERIAL_8N2);
        if (is_ended) {
            Serial.end();
        }
        pinMode(1, OUTPUT);
        delayMicroseconds(100);
        digitalWrite(1, HIGH);
        delayMicroseconds(12);
        send_slots(Serial);
        CHECK_EQ(level("OUTB"), is_ended ? 3 : 255);
    }
}

static void spi_makes_return_to_zero_pulses() {
    use("tm3130");
    SPI.begin();
    SPI.beginTransaction(SPISettings(3000000, MSBFIRST, SPI_MODE0)); // 2 MHz on an Uno
    const tms_ps start_ps = tms_now(board);
    SPI.transfer16(0xC888);
    CHECK_EQ(tms_now(board) - start_ps, TMS_US(8));
    for (int i = 0; i < 14; i++) {
        SPI.transfer(0x88);
    }
    delay(1);
    CHECK(level("GR0.SG0") == 1 && level("GR0.SG1") == 0);
    check_no_findings(board);
}

static void delays_are_exact() {
    use("tm3130");
    delay(2);
    delayMicroseconds(3);
    _delay_us(0.25);
    ATOMIC_BLOCK(ATOMIC_RESTORESTATE) {
        CHECK_EQ(SREG, 0);
        _NOP();
    }
    CHECK_EQ(SREG, 0x80);
    CHECK_EQ(tms_now(board), TMS_US(2003) + TMS_NS(250) + 62500);
}

static unsigned long ticks;

static void count_ticks() {
    ticks += millis() == ticks + 1;
}

static void polling_sees_every_millisecond() {
    use("tm3130");
    CHECK_EQ(tms_shim_run(nullptr, count_ticks, TMS_S(60) + TMS_US(500)), TMS_OK);
    CHECK_EQ(ticks, 60000);
    CHECK_EQ(tms_now(board), TMS_S(60) + TMS_US(500));
}

static void spin() {
    delay(3);
    for (volatile bool for_ever = true; for_ever;) {
    }
}

static void an_endless_spin_ends_the_run() {
    use("tm3130");
    CHECK_EQ(tms_shim_run(spin, nullptr, TMS_S(1)), TMS_OK);
    CHECK(tms_now(board) == TMS_S(1) && has_remark(board, "from 3 ms"));
}

static void bad_wires_are_explained() {
    use("tm2612");
    CHECK_EQ(tms_shim_connect("DIN"), TMS_ERR_ARGUMENT);
    CHECK_EQ(tms_shim_connect("DIN=D70"), TMS_ERR_ARGUMENT);
    CHECK_HAS(tms_shim_error(), "no 'D70'");
    CHECK(tms_shim_connect("SDA=D2") != TMS_OK);
    CHECK_HAS(tms_shim_error(), "SDA");
}

struct Text : Print, String {
    size_t write(uint8_t c) override {
        concat(static_cast<char>(c));
        return 1;
    }
};

static void print_and_string_format_as_arduino_does() {
    static const char *const names[] PROGMEM = {"zero", "one"};
    Text out;
    out.print(78, BIN);
    out.print(' ');
    out.print(uint8_t{78}, HEX);
    out.print(F(" "));
    out.print(1.23456);
    out.println(-78);
    out.print(reinterpret_cast<const char *>(pgm_read_word(&names[1]))); // NOLINT
    CHECK(static_cast<String &>(out) == "1001110 4E 1.23-78\r\none");

    String text = "  Sensor " + String(45, HEX) + ' ' + 12 + " ";
    text.trim();
    text.replace("or", "ors");
    CHECK(text == "Sensors 2d 12" && text.indexOf('s') == 3 && text.lastIndexOf('s') == 6);
    CHECK(text.substring(11).toInt() == 12 && text.endsWith("12") && text[99] == 0);
    text.remove(3, 4);
    text.toUpperCase();
    CHECK(text == "SEN 2D 12");
    CHECK(map(512, 0, 1023, 0, 255) == 127 && constrain(9, 1, 5) == 5 && word(1, 2) == 258);
    CHECK(B101 == 5 && B00000101 == 5 && B11111111 == 255 && min(2, 1.5) == 1.5);
}

int main() {
    RUN(wire_returns_the_avrs_codes);
    RUN(wire_drops_bytes_past_its_buffer);
    RUN(wire_takes_the_time_of_its_clock);
    RUN(wire_without_a_stop_makes_a_repeated_start);
    RUN(pins_have_a_direction);
    RUN(gpio_time_sets_the_speed_of_bit_banging);
    RUN(serial_breaks_by_baud_while_another_port_prints);
    RUN(serial_without_flush_loses_its_break);
    RUN(tx_pin_breaks_only_while_serial_is_off);
    RUN(spi_makes_return_to_zero_pulses);
    RUN(delays_are_exact);
    RUN(polling_sees_every_millisecond);
    RUN(an_endless_spin_ends_the_run);
    RUN(bad_wires_are_explained);
    RUN(print_and_string_format_as_arduino_does);
    put_away();
}
