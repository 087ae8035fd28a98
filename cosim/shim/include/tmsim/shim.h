/* Controls the Arduino and STM32 shims from a unit test. They stand for one microcontroller, so
 * unlike the rest of tmsim they have one state for the whole process, and belong to one thread. */
#ifndef TMSIM_SHIM_H
#define TMSIM_SHIM_H

#include <stdio.h>
#include <tmsim.h>

/* From now on the driver's calls act on `board`, and its delays advance the board's time. */
TMS_API void tms_shim_attach(tms_board *board);
/* Lets queued bytes go out, then resets the microcontroller, its wiring and the settings below.
 * Call it before freeing the board. */
TMS_API void tms_shim_detach(void);
/* The message of the last call that failed. */
TMS_API const char *tms_shim_error(void);

/* Adds a wire to the attached board, written as for --pin: "DIN=D8", "SCLK=PB6", "AI=USART2". */
TMS_API tms_status tms_shim_connect(const char *wire);
/* How long digitalWrite(), HAL_GPIO_WritePin() and their kin take. */
TMS_API void tms_shim_set_gpio_time(tms_ps time_ps);
/* The core clock, which SPI, timers and cycle counts derive from. */
TMS_API tms_status tms_shim_set_clock(double clock_hz);
/* Where a serial port that is not a bus prints; standard output by default, nowhere if NULL. */
TMS_API void tms_shim_set_console(FILE *console);

/* Like tms_advance(), but queued bytes go out and interrupts are served meanwhile. */
TMS_API void tms_shim_wait(tms_ps duration_ps);

/* Calls `setup`, then `loop` over and over, and jumps out of them once `duration_ps` has passed.
 * Either may be NULL. The board is left stopped there, as by tms_stop_at(). */
TMS_API tms_status tms_shim_run(void (*setup)(void), void (*loop)(void), tms_ps duration_ps);

/* A whole program with tmsim's options, report and exit status. The shims' own main() is this. */
TMS_API int tms_shim_main(int argc, char **argv, void (*setup)(void), void (*loop)(void));

#endif
