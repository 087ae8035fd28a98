/* An expectation, as expect_parse.c reads it and expect_play.c checks it. */
#ifndef TMS_SCRIPT_EXPECT_H
#define TMS_SCRIPT_EXPECT_H

#include "api/script/list.h"
#include "api/script/name.h"

typedef enum {
    /* Of an LED: */
    TMS_EXPECT_LEVEL,
    TMS_EXPECT_DUTY,
    TMS_EXPECT_CURRENT,
    TMS_EXPECT_PEAK,
    TMS_EXPECT_ON_TIME,
    TMS_EXPECT_MEAN,
    /* Of a chip: */
    TMS_EXPECT_LEVELS,
    TMS_EXPECT_REFRESH,
    TMS_EXPECT_PIN,
    TMS_EXPECT_REGISTER,
    /* Of an LED, with no value: */
    TMS_EXPECT_LIT,
    TMS_EXPECT_DARK,
    /* Of the run: */
    TMS_EXPECT_FINDING,
    TMS_EXPECT_NO_FINDINGS,
    TMS_EXPECT_ACK,
    TMS_EXPECT_NACK,
} tms_expect_kind;

typedef struct {
    const char *sign; /* "" for plain equality */
    bool if_below;
    bool if_equal;
    bool if_above;
} tms_comparison;

/* A value times `scale` is in the unit of the results: mA, Hz, ps, or a share of 1. */
typedef struct {
    tms_expr value;
    double scale;
} tms_quantity;

typedef struct {
    tms_expect_kind kind;
    const char *word;     /* "duty" */
    const tms_name *name; /* NULL for the chip in use */
    const tms_rule *rule; /* NULL for any that is not allowed */
    tms_severity least;   /* of the findings that count */
    tms_severity most;
    const tms_item *levels;
    const tms_comparison *comparison;
    tms_quantity wanted;
    tms_quantity tolerance;
    bool is_relative; /* the tolerance is a share of `wanted` */
} tms_expectation;

/* Whether its value may be a fraction. */
bool tms_expect_is_real(tms_expect_kind kind);
void tms_expect_play(tms_player *player, const void *arguments);

#endif
