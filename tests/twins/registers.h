/* A C model's registers, laid out as its twin's `registers` port is. */
#ifndef TMS_TWINS_REGISTERS_H
#define TMS_TWINS_REGISTERS_H

#include <tmsim.h>

/* 0 for a type whose twin has no such port, because every bit of it shows on a pin. */
uint64_t registers_word(tms_board *board, size_t chip);
/* The name of a field in which two words differ, with its value in each; NULL if none does. */
const char *registers_difference(const tms_type *type, uint64_t *model, uint64_t *twin);

#endif
