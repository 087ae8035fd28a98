/* Telling from a survey which bus a line carries. Lines are named by their place in the survey. */
#ifndef TMS_CAPTURE_TRAFFIC_H
#define TMS_CAPTURE_TRAFFIC_H

#include "api/capture/survey.h"

typedef struct {
    bool is_known;
    tms_bus_kind bus;
    tms_net_role role;
} tms_traffic;

tms_traffic tms_traffic_of(const tms_survey *survey, size_t line);
/* "I2C clock", "DMX512, inverted", "free-running clock", or "". */
const char *tms_traffic_text(const tms_survey *survey, size_t line);

bool tms_traffic_is_busy(const tms_survey *survey, size_t line);
/* A square wave from start to end, such as a simulation's system clock. */
bool tms_traffic_runs_free(const tms_survey *survey, size_t line);
/* Two lines that make the same edges. */
bool tms_traffic_is_same(const tms_survey *survey, size_t a, size_t b);
/* Clearly more edges, as a clock has than its data. */
bool tms_traffic_is_busier(const tms_survey *survey, size_t a, size_t b);
bool tms_traffic_is_clocked_by(const tms_survey *survey, size_t data, size_t clock);
bool tms_traffic_is_complementary(const tms_survey *survey, size_t a, size_t b);

#endif
