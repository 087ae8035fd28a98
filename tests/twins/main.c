/* Plays the same stimulus into the C models and their Verilog twins, and compares every edge. */
#include <glob.h>

#include "trial.h"

static const char usage[] = "usage: twins [--every-tick] vectors [FILE.stim...]\n"
                            "       twins [--every-tick] random FIRST_SEED LAST_SEED [SCENE]\n"
                            "       twins self-check\n";

static void run_vector(tally *total, const char *path, bool every_tick) {
    FILE *file = fopen(path, "r");
    char *text = NULL;
    size_t size = 0;
    if (file != NULL && getdelim(&text, &size, '\0', file) > 0) {
        trial_run(&(trial){.name = path, .script = text, .every_tick = every_tick}, total);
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

/* With no paths, all of the project's. */
static void run_vectors(tally *total, char **paths, bool every_tick) {
    glob_t found = {0};
    if (*paths == NULL && glob(VECTOR_FOLDER "/*/*.stim", 0, NULL, &found) == 0) {
        paths = found.gl_pathv;
    }
    for (; *paths != NULL; paths++) {
        run_vector(total, *paths, every_tick);
    }
    globfree(&found);
}

/* A seed picks one board from each row. */
static const struct {
    const char *name;
    void (*play)(traffic *host);
    uint64_t every; /* it runs for one seed in this many */
    const char *boards[3];
} scenes[] = {
    {"tm2612", traffic_serial, 1, {"chip tm2612", "chip tm2612", "chip tm2612:count=2"}},
    {"tm2665",
     traffic_serial,
     1,
     {"chip tm2665", "chip tm2665:temp=151", "chip tm2665\nchip tm19312"}},
    {"tm19312",
     traffic_serial,
     1,
     {"chip tm19312", "chip tm19312:pwm=22kHz", "chip tm19312:pwm=1234"}},
    {"tm3130",
     traffic_rz,
     1,
     {"chip tm3130", "chip tm3130:count=4", "chip tm3130:count=2,reset=60us"}},
    {"tm512bce",
     traffic_dmx,
     1,
     {"chip tm512bce", "chip tm512bce:count=2,address=7", "chip tm512bce:count=3,step=5"}},
    {"tm512bce-ai-alone",
     traffic_dmx_on_ai_alone,
     2,
     {"chip tm512bce:address=256", "chip tm512bce", "chip tm512bce:address=511"}},
    {"tm512bce-addresses",
     traffic_dmx_addresses,
     2,
     {"chip tm512bce", "chip tm512bce:count=2", "chip tm512bce:count=3"}},
    {"tm512bce-start-codes",
     traffic_dmx_start_codes,
     2,
     {"chip tm512bce", "chip tm512bce", "chip tm512bce"}},
};

/* Runs the scenes whose names start with `prefix`. */
static void run_seed(tally *total, uint64_t seed, const char *prefix, bool every_tick) {
    for (size_t i = 0; i < COUNT(scenes); i++) {
        const char *script = scenes[i].boards[seed % COUNT(scenes[i].boards)];
        if (seed % scenes[i].every == 0 && strncmp(scenes[i].name, prefix, strlen(prefix)) == 0) {
            char name[96];
            snprintf(name, sizeof name, "%s-seed-%" PRIu64, scenes[i].name, seed);
            trial_run(
                &(trial){name, script, scenes[i].play, seed * COUNT(scenes) + i, every_tick, 0},
                total);
        }
    }
}

static bool read_seed(const char *text, uint64_t *seed) {
    char *end = NULL;
    *seed = strtoull(text, &end, 10);
    return end != text && *end == '\0' && *seed <= UINT32_MAX;
}

static bool run_random(tally *total, int count, char **words, bool every_tick) {
    uint64_t first = 0;
    uint64_t last = 0;
    if (count < 2 || count > 3 || !read_seed(words[0], &first) || !read_seed(words[1], &last)) {
        return false;
    }
    for (uint64_t seed = first; seed <= last; seed++) {
        run_seed(total, seed, count == 3 ? words[2] : "", every_tick);
    }
    return total->runs > 0;
}

/* The comparison must be able to fail: by a picosecond where it is exact, else by one sample. */
static int self_check(void) {
    static const struct {
        const char *script;
        int64_t shift_ps;
    } cases[] = {
        {"chip tm3130", 1},
        {"chip tm2665\nwrite 0x82", 1},
        {"chip tm512bce", 7629},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        for (int64_t sign = -1; sign <= 1; sign++) {
            const trial plan = {"moved edge", cases[i].script,
                                .tamper_ps = sign * cases[i].shift_ps};
            tally total = {0};
            trial_run(&plan, &total);
            CHECK_EQ(total.failures, sign != 0);
        }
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
    const bool every_tick = argc > 1 && strcmp(argv[1], "--every-tick") == 0;
    const int first = every_tick ? 3 : 2;
    const char *mode = argc >= first ? argv[first - 1] : "";
    tally total = {0};
    if (strcmp(mode, "self-check") == 0) {
        return self_check();
    }
    if (strcmp(mode, "vectors") == 0) {
        run_vectors(&total, argv + first, every_tick);
    } else if (strcmp(mode, "random") != 0 ||
               !run_random(&total, argc - first, argv + first, every_tick)) {
        fputs(usage, stderr);
        return 2;
    }
    return report(&total);
}
