/* A unit test of a driver: its I2C hook goes to a simulated chip in place of the hardware. */
#undef NDEBUG
#include <assert.h>
#include <tmsim.h>

#include "tm19312.h"

static bool write_i2c(void *board, uint8_t address, const uint8_t *bytes, size_t count) {
    return tms_i2c_write(board, address, bytes, count) == TMS_OK;
}

int main(void) {
    tms_board *board = tms_board_open("tm19312", NULL);
    const tm19312 chip = {write_i2c, board};
    tms_led led;
    assert(tm19312_init(&chip) && tm19312_set_led(&chip, 0, 128));
    assert(tms_led_get(board, "OUT4", &led) == TMS_OK && led.level == 128);
    assert(led.duty > 0.499 && led.duty < 0.501);
    assert(tms_finding_count(board, TMS_WARNING) == 0);
    tms_board_free(board);
}
