// Diagonal stripes that move across the 8 x 16 LEDs of a TM2665, on Wire.
#include <Wire.h>

const uint8_t ADDRESS = 0x3C; // Wire takes seven bits; the datasheet's 0x78 includes R/W
const uint8_t GRIDS = 8;
const uint8_t SEGMENTS = 16;
const uint8_t STRIPE[8] PROGMEM = {255, 160, 96, 48, 16, 4, 0, 0};

uint8_t phase = 0;

void endTransfer() {
    if (Wire.endTransmission() != 0) {
        Serial.println(F("The TM2665 does not answer."));
    }
}

void command(uint8_t code) {
    Wire.beginTransmission(ADDRESS);
    Wire.write(code);
    endTransfer();
}

// Wire's buffer holds 32 bytes, so the 128 levels go one grid at a time.
void draw() {
    for (uint8_t grid = 0; grid < GRIDS; grid++) {
        command(0xC0 | grid); // high half of the RAM address
        Wire.beginTransmission(ADDRESS);
        Wire.write(0xE0); // low half
        for (uint8_t segment = 0; segment < SEGMENTS; segment++) {
            Wire.write(pgm_read_byte(&STRIPE[(grid + segment + phase) % sizeof STRIPE]));
        }
        endTransfer();
    }
}

void setup() {
    Serial.begin(115200);
    Wire.begin();
    Wire.setClock(400000);
    command(0x3F);               // 30 mA
    command(0x40 | (GRIDS - 1)); // scan eight grids
    command(0x64);               // data starts at the RAM address
    draw();
    command(0x82); // display on, now that the RAM is defined
    Serial.println(F("TM2665 ready"));
}

void loop() {
    delay(400);
    phase++;
    draw();
}
