/* The microcontroller under both shims: its time, its events, and what each family supplies. */
#ifndef TMS_SHIM_MCU_H
#define TMS_SHIM_MCU_H

#include <tmsim/shim.h>

/* The least time that a call takes when the program may be polling it. */
#define TMS_POLL_PS TMS_US(1)

enum { TMS_PINS_MAX = 176, TMS_PORTS_MAX = 24 };

typedef enum { TMS_PORT_UART, TMS_PORT_SPI, TMS_PORT_I2C } tms_port_kind;

/* A serial peripheral. */
typedef struct {
    const char *name;
    size_t data_pin; /* where it usually comes out, or TMS_NONE */
    size_t clock_pin;
    tms_port_kind kind;
    bool is_prewired; /* those pins reach its kind of bus even before it is used */
} tms_port;

typedef struct {
    const char *pin_examples;
    tms_ps gpio_ps;
    double clock_hz;
    const tms_port *ports;
    size_t port_count;
    size_t pin_count;
    tms_words (*pin_name)(size_t pin);
    size_t (*pin_by_alias)(const char *name); /* TMS_NONE if it is none; may be NULL */
    bool (*interrupts_enabled)(void);
    /* Applies what the program stored in registers, before time moves on. May be NULL. */
    void (*flush_registers)(void);
    void (*reset)(void);
} tms_family;

/* Defined by the one shim that the program links. */
TMS_LINKAGE const tms_family tms_mcu_family;

/* Something due later. An interrupt waits while interrupts are off or another is being served. */
typedef struct tms_mcu_event {
    void (*fire)(void *user);
    void *user;
    bool is_interrupt;
    tms_ps due_ps;
    struct tms_mcu_event *next;
} tms_mcu_event;

/* NULL before the shim is attached, as in a C++ constructor. Time passes all the same. */
TMS_LINKAGE tms_board *tms_mcu_board(void);
TMS_LINKAGE tms_ps tms_mcu_now(void);
TMS_LINKAGE double tms_mcu_clock_hz(void);
TMS_LINKAGE tms_error *tms_mcu_error(void);

TMS_LINKAGE void tms_mcu_wait_until(tms_ps time_ps);
/* `count` times `unit_ps`, without overflow. */
TMS_LINKAGE void tms_mcu_wait_units(uint64_t count, tms_ps unit_ps);
TMS_LINKAGE void tms_mcu_wait_cycles(uint64_t cycles);
TMS_LINKAGE void tms_mcu_wait_gpio(bool is_read);
/* One turn of a polling loop. Turns grow longer while nothing else happens, but never step over an
 * event or a millisecond tick. */
TMS_LINKAGE void tms_mcu_poll(void);
/* Runs on until one interrupt has been served. False if none is due by `limit_ps`. */
TMS_LINKAGE bool tms_mcu_serve_interrupt(tms_ps limit_ps);

TMS_LINKAGE void tms_mcu_schedule(tms_mcu_event *event, tms_ps due_ps);
TMS_LINKAGE void tms_mcu_cancel(tms_mcu_event *event);
/* Runs the hardware's events to their end, with interrupts held off. */
TMS_LINKAGE void tms_mcu_drain(bool (*is_done)(void));

/* A call that moves the board stands between these two. The second ends the run when the time is
 * up or the call failed, and otherwise returns `status`. */
TMS_LINKAGE tms_board *tms_mcu_enter(void);
TMS_LINKAGE tms_status tms_mcu_leave(tms_status status);
/* Whether time has passed since the last call, or the shim is at work now. Safe in a handler. */
TMS_LINKAGE bool tms_mcu_take_progress(void);
/* Runs the program until the board stops, then calls `on_end`, which must not return. */
TMS_LINKAGE void tms_mcu_run(void (*setup)(void), void (*loop)(void),
                             void (*on_end)(tms_status status));

/* Adds a remark to the report, unless it is there already. */
TMS_LINKAGE void tms_mcu_remark(tms_severity severity, const char *text);
TMS_LINKAGE void tms_mcu_print(uint8_t byte);

/* Serves interrupts to a program that spins without calling the shim, and ends an endless spin. */
TMS_LINKAGE void tms_watchdog_start(void);
TMS_LINKAGE void tms_watchdog_stop(void);

#endif
