/* Watching a board as it runs. Output edges cost nothing until somebody watches them. */
#ifndef TMSIM_OBSERVE_H
#define TMSIM_OBSERVE_H

#include "tmsim/board.h"

/* Callbacks come in time order, may be NULL, and must not call back into the board, except for
 * names and types. A chip can report twice at one instant; the later word stands. */
typedef struct {
    /* `pins` is the chip's whole pin word, `changed` the watched pins that changed. */
    void (*on_pins)(void *user, tms_ps time_ps, size_t chip, uint32_t pins, uint32_t changed);
    void (*on_event)(void *user, const tms_event *event);
    /* Everything that the host does: `step` has the level it gives each net, without ACKs. */
    void (*on_host)(void *user, const tms_step *step);
    /* tms_chip_set(), or a power cycle as the key "power" on chip TMS_NONE. */
    void (*on_setting)(void *user, tms_ps time_ps, size_t chip, const char *key, double value);
    void *user;
} tms_observer;

/* Up to eight at a time. The board copies the struct; `user` tells observers apart. */
TMS_API tms_status tms_observe(tms_board *board, const tms_observer *observer);
TMS_API void tms_unobserve(tms_board *board, const void *user);

/* Chooses the pins of a chip that every on_pins hears of; none by default. The starting levels
 * are tms_chip_pins(). */
TMS_API tms_status tms_watch(tms_board *board, size_t chip, uint32_t pin_mask);

#endif
