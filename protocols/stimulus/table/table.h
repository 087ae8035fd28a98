/* Captures saved as tables of text. */
#ifndef TMS_TABLE_TABLE_H
#define TMS_TABLE_TABLE_H

#include "protocols/stimulus/reader.h"

/* Bytes from an analyser's I2C decoder. Try it first: the other would claim these tables too. */
extern const tms_format tms_i2c_table_format;
/* A column of levels or volts for each channel. */
extern const tms_format tms_level_table_format;

#endif
