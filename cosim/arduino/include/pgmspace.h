/* Where cores for other processors keep it. */
#include "avr/pgmspace.h"
