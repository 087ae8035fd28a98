/* Libraries include this for what Arduino.h declares here. */
#include "Arduino.h"
