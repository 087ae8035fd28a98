/* Bus masters. Each call makes real edges on the pins and advances time by what they take. A
 * sender uses the first bus of its kind unless tms_bus_select() chose another. */
#ifndef TMSIM_SEND_H
#define TMSIM_SEND_H

#include "tmsim/board.h"

TMS_API tms_status tms_bus_select(tms_board *board, size_t bus);

/* Sets the clock or bit rate, and scales the bus's other times to suit it. The defaults are legal
 * for every chip: I2C 400 kHz, two-wire 500 kHz, return-to-zero 800 kHz, DMX 250 kbit/s. */
TMS_API tms_status tms_bus_set_rate(tms_board *board, size_t bus, double rate_hz);
/* Sets one time, legal or not:
 *   I2C, two-wire    low high setup start-hold start-setup stop-setup bus-free
 *                    (data changes `setup` before the clock rises, so the hold is low - setup)
 *   return-to-zero   t0h t1h period reset
 *   DMX              bit break mab stop (both stop bits) interval (least time from break to break)
 */
TMS_API tms_status tms_bus_set_time(tms_board *board, size_t bus, const char *name, tms_ps time_ps);

/* START, the 7-bit address, the bytes, STOP. Stops at the first byte that is refused, with
 * TMS_NACK. */
TMS_API tms_status tms_i2c_write(tms_board *board, uint8_t address, const uint8_t *bytes,
                                 size_t count);
TMS_API tms_status tms_i2c_read(tms_board *board, uint8_t address, uint8_t *bytes, size_t count);
/* The parts of a transfer. A second start without a stop is a repeated START. */
TMS_API tms_status tms_i2c_start(tms_board *board);
TMS_API tms_status tms_i2c_put(tms_board *board, uint8_t byte);
TMS_API tms_status tms_i2c_get(tms_board *board, uint8_t *byte, bool acknowledge);
/* The first `count` bits of `byte`, from the top, and no ACK clock. */
TMS_API tms_status tms_i2c_put_bits(tms_board *board, uint8_t byte, uint32_t count);
TMS_API tms_status tms_i2c_stop(tms_board *board);

/* START, the bytes, STOP; and the parts. */
TMS_API tms_status tms_twowire_write(tms_board *board, const uint8_t *bytes, size_t count);
TMS_API tms_status tms_twowire_start(tms_board *board);
TMS_API tms_status tms_twowire_put_bits(tms_board *board, uint8_t byte, uint32_t count);
TMS_API tms_status tms_twowire_stop(tms_board *board);

/* One word for each chip, bit 0 first, then a reset. */
TMS_API tms_status tms_rz_write(tms_board *board, const uint32_t *words, size_t count);
/* The low `count` bits of `word`, and no reset. */
TMS_API tms_status tms_rz_put_bits(tms_board *board, uint32_t word, uint32_t count);
/* Holds the line low for the `reset` time; by default, until the whole chain has latched. */
TMS_API tms_status tms_rz_reset(tms_board *board);

/* Waits out `interval`, then break, mark, start code (0 for display data) and the slots. */
TMS_API tms_status tms_dmx_write(tms_board *board, uint8_t start_code, const uint8_t *slots,
                                 size_t count);
/* Both passes of address writing, at 250 kbit/s: one address (1 to 4096) for each node in order. */
TMS_API tms_status tms_dmx_write_addresses(tms_board *board, const uint16_t *addresses,
                                           size_t count);
/* The parts of a packet: the wait, break and mark; then slots, the start code first. */
TMS_API tms_status tms_dmx_break(tms_board *board);
TMS_API tms_status tms_dmx_put(tms_board *board, const uint8_t *slots, size_t count);

#endif
