/* Plays the same stimulus into the C models and their Verilog twins, and compares every edge. */
#include <glob.h>

#include "compare.h"
#include "rig.h"
#include "traffic.h"

static const char usage[] = "usage: twins [--every-tick] vectors [FILE.stim...]\n"
                            "       twins [--every-tick] random FIRST_SEED LAST_SEED\n"
                            "       twins self-check\n";

/* After the stimulus, long enough for a whole frame of the slowest scan. */
#define SETTLE_PS TMS_MS(3)

enum { TYPES_MAX = 16 };

typedef struct {
    bool every_tick;
    uint64_t runs;
    uint64_t failures;
    edge_counts edges[TYPES_MAX]; /* in the catalogue's order */
    /* The self-check moves an edge of the model's by this much. */
    int64_t tamper_ps;
} tally;

static edge_counts *counts_of(tally *total, const tms_type *type) {
    size_t index = 0;
    while (tms_type_at(index) != type) {
        index++;
    }
    CHECK(index < TYPES_MAX);
    return &total->edges[index];
}

/* Moves the last instant at which an output of the chip changes. */
static void tamper(trace *pins, int64_t shift_ps) {
    pins->steps[pins->count - 1].time_ps += (tms_ps)shift_ps;
}

static bool twins_agree(tally *total, recording *record, const char *script, tms_error *error) {
    const size_t count = tms_chip_count(record->board);
    twin_options *options = calloc(count, sizeof *options);
    CHECK(options != NULL);
    bool agree = record->obstacle.message[0] == '\0' &&
                 options_read(script, options, count, &record->obstacle) == TMS_OK;
    if (!agree) {
        tms_fail(error, TMS_OK, "cannot be twinned: %s", record->obstacle.message);
    } else {
        trace *twins = rig_replay(record, options, total->every_tick);
        tamper(&record->pins[0], total->tamper_ps);
        for (size_t i = 0; i < count && agree; i++) {
            edge_counts *counts = counts_of(total, tms_chip_type(record->board, i));
            agree = compare_chip(record, i, &twins[i], &options[i], counts, error);
        }
        traces_free(twins, count);
    }
    free(options);
    return agree;
}

/* Plays the script, then the traffic if there is any. */
static void run(tally *total, const char *name, const char *text, void (*play)(traffic *),
                uint64_t seed) {
    tms_error error;
    tms_script *script = tms_script_parse(name, text, &error);
    CHECK(script != NULL || !fprintf(stderr, "%s\n", error.message));
    tms_board *board = tms_board_new();
    CHECK(board != NULL);
    CHECK_EQ(tms_script_add_chips(script, board), TMS_OK);

    recording record;
    recording_start(&record, board);
    if (tms_script_play(script, board) != TMS_OK) {
        tms_fail(&record.obstacle, TMS_ERR_INPUT, "%s", tms_board_error(board));
    }
    if (play != NULL) {
        play(&(traffic){board, seed});
    }
    CHECK_EQ(tms_advance(board, SETTLE_PS), TMS_OK);
    total->runs++;
    if (!twins_agree(total, &record, text, &error)) {
        total->failures++;
        printf("%s: %s\n", name, error.message);
    }
    recording_free(&record);
    tms_board_free(board);
    tms_script_free(script);
}

static void run_vector(tally *total, const char *path) {
    FILE *file = fopen(path, "r");
    char *text = NULL;
    size_t size = 0;
    if (file != NULL && getdelim(&text, &size, '\0', file) > 0) {
        run(total, path, text, NULL, 0);
    } else {
        total->runs++;
        total->failures++;
        printf("%s: cannot be read\n", path);
    }
    free(text);
    if (file != NULL) {
        fclose(file);
    }
}

static void run_all_vectors(tally *total) {
    glob_t found;
    if (glob(VECTOR_FOLDER "/*/*.stim", 0, NULL, &found) == 0) {
        for (size_t i = 0; i < found.gl_pathc; i++) {
            run_vector(total, found.gl_pathv[i]);
        }
    }
    globfree(&found);
}

/* A seed picks one board from each row. */
static const struct {
    void (*play)(traffic *host);
    uint64_t every; /* it runs for one seed in this many */
    const char *boards[3];
} scenes[] = {
    {traffic_serial, 1, {"chip tm2612", "chip tm2612", "chip tm2612"}},
    {traffic_serial, 1, {"chip tm2665", "chip tm2665:temp=151", "chip tm2665\nchip tm19312"}},
    {traffic_serial, 1, {"chip tm19312", "chip tm19312:pwm=22kHz", "chip tm19312:pwm=1234"}},
    {traffic_rz, 1, {"chip tm3130", "chip tm3130:count=4", "chip tm3130:count=2,reset=60us"}},
    {traffic_dmx,
     1,
     {"chip tm512bce", "chip tm512bce:count=2,address=7", "chip tm512bce:count=3,step=5"}},
    {traffic_dmx_addresses, 4, {"chip tm512bce", "chip tm512bce:count=2", "chip tm512bce:count=3"}},
};

static void run_scene(tally *total, size_t scene, uint64_t seed) {
    const char *board = scenes[scene].boards[seed % COUNT(scenes[scene].boards)];
    char name[96];
    snprintf(name, sizeof name, "seed %" PRIu64 ", %.*s", seed, (int)strcspn(board, "\n"), board);
    run(total, name, board, scenes[scene].play, seed * COUNT(scenes) + scene);
}

static void run_random(tally *total, uint64_t first_seed, uint64_t last_seed) {
    for (uint64_t seed = first_seed; seed <= last_seed; seed++) {
        for (size_t scene = 0; scene < COUNT(scenes); scene++) {
            if (seed % scenes[scene].every == 0) {
                run_scene(total, scene, seed);
            }
        }
    }
}

/* The comparison must be able to fail: by a picosecond where it is exact, else by one sample. */
static int self_check(void) {
    static const struct {
        const char *script;
        int64_t shift_ps;
        bool fails;
    } cases[] = {
        {"chip tm3130", 0, false},
        {"chip tm3130", 1, true},
        {"chip tm3130", -1, true},
        {"chip tm2665\nwrite 0x82", 0, false},
        {"chip tm2665\nwrite 0x82", 1, true},
        {"chip tm512bce", 0, false},
        {"chip tm512bce", 7629, true},
        {"chip tm512bce", -7629, true},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        tally total = {.tamper_ps = cases[i].shift_ps};
        run(&total, "planted fault", cases[i].script, NULL, 0);
        CHECK_EQ(total.failures, cases[i].fails);
    }
    return 0;
}

static int report(const tally *total) {
    printf("%-10s %14s %12s\n", "chip", "output edges", "SDA edges");
    for (size_t i = 0; tms_type_at(i) != NULL; i++) {
        printf("%-10s %14" PRIu64 " %12" PRIu64 "\n", tms_type_at(i)->name, total->edges[i].outputs,
               total->edges[i].sda);
    }
    printf("%" PRIu64 " of %" PRIu64 " runs agree\n", total->runs - total->failures, total->runs);
    return total->runs > 0 && total->failures == 0 ? 0 : 1;
}

int main(int argc, char **argv) {
    tally total = {.every_tick = argc > 1 && strcmp(argv[1], "--every-tick") == 0};
    const int first = total.every_tick ? 3 : 2;
    const char *mode = argc >= first ? argv[first - 1] : "";
    if (strcmp(mode, "self-check") == 0) {
        return self_check();
    }
    if (strcmp(mode, "random") == 0 && argc == first + 2) {
        run_random(&total, strtoull(argv[first], NULL, 10), strtoull(argv[first + 1], NULL, 10));
    } else if (strcmp(mode, "vectors") == 0) {
        if (argc == first) {
            run_all_vectors(&total);
        }
        for (int i = first; i < argc; i++) {
            run_vector(&total, argv[i]);
        }
    } else {
        fputs(usage, stderr);
        return 2;
    }
    return report(&total);
}
