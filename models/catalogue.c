/* Every chip that tmsim knows. */
#include "models/chip.h"

#define CHIPS(X) X(tm2612) X(tm2665) X(tm19312) X(tm3130) X(tm512bce)

#define DECLARE(name) extern const tms_model tms_##name;
#define LIST(name) &tms_##name,

CHIPS(DECLARE)

const tms_model *tms_model_at(size_t index) {
    static const tms_model *const models[] = {CHIPS(LIST)};
    return index < TMS_COUNT(models) ? models[index] : NULL;
}
