#include "dpi.h"

#include <stdlib.h>
#include <string.h>

enum { FAILED = -1, WORDS_MAX = 64, SCL = 1, SDA = 2, BI = 2 };

typedef struct {
    tms_session *session;
    tms_board *board;
    uint32_t levels;
    bool pulls_sda;
    bool has_bi;
    bool is_finished;
    tms_error error;
    /* The session keeps pointers into its options. */
    char *chip;
    char *vcd;
    char *arguments;
} instance;

static int32_t fail(instance *self, const char *message) {
    tms_fail(&self->error, TMS_ERR_ARGUMENT, "%s", message);
    return FAILED;
}

/* Reaching `--until` is no failure: the board stands still from there. */
static int32_t checked(instance *self, tms_status status) {
    return status == TMS_OK || status == TMS_STOPPED ? 0 : fail(self, tms_board_error(self->board));
}

static int32_t start_session(instance *self) {
    char *words[WORDS_MAX] = {"--chip", self->chip, "--vcd", self->vcd};
    int count = self->vcd[0] != '\0' ? 4 : 2;
    char *rest = NULL;
    for (char *word = strtok_r(self->arguments, " \t", &rest); word != NULL;
         word = strtok_r(NULL, " \t", &rest)) {
        if (count == WORDS_MAX) {
            return fail(self, "ARGS has too many words");
        }
        words[count++] = word;
    }
    tms_status status = TMS_OK;
    for (int index = 0; index < count && status == TMS_OK;) {
        status = tms_session_option(self->session, count, words, &index, NULL);
    }
    if (status != TMS_OK || tms_session_open(self->session, NULL) != TMS_OK) {
        return fail(self, tms_session_error(self->session));
    }
    self->board = tms_session_board(self->session);
    if (tms_bus_count(self->board) != 1) {
        return fail(self, "ARGS adds a chip on another bus; give that chip its own instance");
    }
    return 0;
}

void *tms_hdl_open(const char *type, const char *options, const char *vcd, const char *arguments) {
    instance *self = calloc(1, sizeof *self);
    if (self == NULL) {
        return NULL;
    }
    const size_t size = strlen(type) + strlen(options) + sizeof ":";
    *self = (instance){.session = tms_session_new(stdout),
                       .levels = SCL | SDA,
                       .chip = malloc(size),
                       .vcd = strdup(vcd),
                       .arguments = strdup(arguments)};
    if (self->session == NULL || self->chip == NULL || self->vcd == NULL ||
        self->arguments == NULL) {
        tms_hdl_close(self);
        return NULL;
    }
    snprintf(self->chip, size, "%s%s%s", type, options[0] != '\0' ? ":" : "", options);
    start_session(self);
    return self;
}

const char *tms_hdl_error(void *handle) {
    return handle != NULL ? ((instance *)handle)->error.message : "out of memory";
}

int32_t tms_hdl_finish(void *handle, uint64_t time_ps, const char *instance_name) {
    instance *self = handle;
    if (tms_hdl_advance(self, time_ps) == FAILED) {
        return FAILED;
    }
    self->is_finished = true;
    fflush(stdout);
    fprintf(stderr, "tmsim: %s\n", instance_name);
    const int status =
        tms_session_play(self->session) == TMS_OK ? tms_session_finish(self->session) : 2;
    fflush(stdout);
    return status == 2 ? fail(self, tms_session_error(self->session)) : status;
}

void tms_hdl_close(void *handle) {
    instance *self = handle;
    if (self->session != NULL) {
        tms_session_free(self->session);
    }
    free(self->chip);
    free(self->vcd);
    free(self->arguments);
    free(self);
}

int32_t tms_hdl_advance(void *handle, uint64_t time_ps) {
    instance *self = handle;
    return self->is_finished ? 0 : checked(self, tms_advance_to(self->board, time_ps));
}

/* The wire shows the chip's own ACK, which must not come back to it as the master's doing. So when
 * SCL falls, the only time that an ACK starts or ends, SDA is let go for no time to see which. */
static int32_t drive_i2c(instance *self, uint64_t nets, uint32_t levels) {
    tms_status status = TMS_OK;
    if ((self->levels & ~levels & SCL) != 0) {
        status = tms_nets_drive(self->board, SCL | SDA, 0, SDA);
        self->pulls_sda = !tms_net_level(self->board, 1);
    }
    self->levels = levels;
    if (status == TMS_OK) {
        status = tms_nets_drive(self->board, nets, levels, self->pulls_sda ? SDA : levels & SDA);
    }
    return checked(self, status) == FAILED ? FAILED : self->pulls_sda;
}

int32_t tms_hdl_drive(void *handle, uint32_t levels) {
    instance *self = handle;
    if (self->is_finished) {
        return 0;
    }
    const tms_bus_info *bus = tms_bus_at(self->board, 0);
    uint64_t nets = (UINT64_C(1) << bus->net_count) - 1;
    if (bus->kind == TMS_BUS_I2C) {
        return drive_i2c(self, nets, levels);
    }
    /* A BI that has never been high is taken to be unconnected, so that AI alone will do. */
    self->has_bi = self->has_bi || (levels & BI) != 0;
    if (bus->kind == TMS_BUS_DMX && !self->has_bi) {
        nets &= ~(uint64_t)BI;
    }
    return checked(self, tms_nets_drive(self->board, nets, levels, 0));
}

static bool read_led(instance *self, const char *name, tms_led *led) {
    return checked(self, tms_led_get(self->board, name, led)) != FAILED;
}

int32_t tms_hdl_level(void *handle, const char *led) {
    tms_led found;
    return read_led(handle, led, &found) ? found.level : FAILED;
}

double tms_hdl_duty(void *handle, const char *led) {
    tms_led found;
    return read_led(handle, led, &found) ? found.duty : FAILED;
}

double tms_hdl_current_ma(void *handle, const char *led) {
    tms_led found;
    return read_led(handle, led, &found) ? found.current_ma : FAILED;
}

int32_t tms_hdl_pin(void *handle, const char *pin) {
    instance *self = handle;
    const int32_t level = tms_pin_get(self->board, pin);
    return level < 0 ? fail(self, tms_board_error(self->board)) : level;
}

int32_t tms_hdl_finding_count(void *handle, int32_t least_severity) {
    instance *self = handle;
    return (int32_t)tms_finding_count(self->board, (tms_severity)least_severity);
}

int32_t tms_hdl_has_finding(void *handle, const char *rule) {
    instance *self = handle;
    if (tms_rule_find(rule, &self->error) == NULL) {
        return FAILED;
    }
    return tms_has_finding(self->board, rule);
}
