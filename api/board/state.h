/* The inside of a board, for the files of this folder. */
#ifndef TMS_API_BOARD_STATE_H
#define TMS_API_BOARD_STATE_H

#include "api/internal.h"
#include "models/chip.h"

enum { TMS_NAME_SIZE = 40, TMS_NETS_MAX = 64, TMS_BUS_KINDS = TMS_BUS_DMX + 1 };

/* What the board keeps for a chip outside its snapshots. */
typedef struct {
    tms_timer timer; /* first: its next edge, while it is watched */
    tms_board *board;
    tms_chip *chip;
    uint32_t watched_pins;
    uint32_t reported_pins;
    char name[TMS_NAME_SIZE];
    tms_light meter[];
} tms_socket;

/* And for a bus. */
typedef struct {
    tms_timer timer; /* first: its receiver's deadline */
    tms_board *board;
    tms_bus *bus;
    tms_bus_info info;
    char name[TMS_NAME_SIZE];
    size_t device_capacity;
    tms_sender sender;
} tms_bus_slot;

/* Anything that the host does to a board other than changing levels. */
typedef enum {
    TMS_ACT_STRENGTHS,
    TMS_ACT_FEED_BEGIN,
    TMS_ACT_CUT,
    TMS_ACT_OPTION,
    TMS_ACT_POWER_CYCLE,
    TMS_ACT_ORIGIN,
} tms_act_kind;

typedef struct {
    tms_act_kind kind;
    union {
        tms_strengths strengths;
        struct {
            uint64_t mask;
            uint64_t levels;
            tms_ps resolution_ps;
        } feed;
        tms_cut cut;
        struct {
            size_t chip;
            const char *key;
            double value;
        } option;
        tms_origin origin;
    } as;
} tms_act;

struct tms_board {
    tms_kernel kernel;
    tms_arena arena;
    tms_context *context; /* in the arena */
    tms_audience audience;
    bool has_started;
    bool is_stopped;
    tms_ps stop_ps;
    uint64_t feed_mask;
    tms_timeline *recorder;

    tms_socket **sockets;
    size_t chip_count;
    size_t socket_capacity;
    bool has_named_chips;
    tms_bus_slot buses[TMS_BUSES_MAX];
    size_t bus_count;
    tms_bus_slot *selected[TMS_BUS_KINDS];
    tms_net_info nets[TMS_NETS_MAX];
    char net_names[TMS_NETS_MAX][TMS_NAME_SIZE + 8];
    size_t net_count;

    tms_socket **watched;
    size_t watched_count;
    size_t watched_capacity;
    tms_ps watch_from_ps;
    tms_ps watch_to_ps;

    char **files; /* of origins */
    size_t file_count;
    size_t file_capacity;
    tms_remark *remarks;
    size_t remark_count;
    size_t remark_capacity;
    uint64_t allowed_rules; /* by tms_rule_at()'s index */
    tms_finding_list *findings;
    tms_attachment layout;
    tms_error error;
};

tms_status tms_board_out_of_memory(tms_board *board);
/* NULL, with the board's error set, for an index that is out of range. */
tms_chip *tms_board_chip(tms_board *board, size_t chip);
/* Splits "u2.SEG1" at its first dot, if what stands before it is a chip. Returns the rest, or all
 * of `name` with TMS_NONE. */
const char *tms_board_split_name(const tms_board *board, const char *name, size_t *chip);
size_t tms_board_lookup_chip(const tms_board *board, const char *name);

/* Numbers and names the nets, and puts the buses at rest, after a chip was added. */
void tms_board_wire(tms_board *board);
void tms_board_update_thresholds(tms_board *board);

/* The two doors for all stimulus, which a timeline records and replays. They check nothing. */
void tms_board_apply(tms_board *board, const tms_step *steps, size_t count);
void tms_board_act(tms_board *board, const tms_act *act);
/* Checks steps against the clock and the stop time, and applies those that pass. */
tms_status tms_board_take_steps(tms_board *board, const tms_step *steps, size_t count);
tms_status tms_board_set_strengths(tms_board *board, tms_strengths strengths);
void tms_board_restart_buses(tms_board *board, uint64_t nets, bool is_recording);
/* Sets the clock, and every timer afresh from the board's state. */
void tms_board_resume(tms_board *board, tms_ps now_ps);
void tms_bus_slot_fire(tms_timer *timer, tms_kernel *kernel);

/* Reports what changed on the watched chips of a bus (TMS_NONE: all), and sets their timers. */
void tms_watch_refresh(tms_board *board, size_t bus);
/* The same after a jump in time, reporting nothing. */
void tms_watch_resume(tms_board *board);

void tms_timeline_add_steps(tms_timeline *timeline, const tms_step *steps, size_t count);
void tms_timeline_add_act(tms_timeline *timeline, const tms_act *act);

#endif
