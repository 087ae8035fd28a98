/* The folder that Saleae Logic 2 exports to. */
#ifndef TMS_STIMULUS_SALEAE_H
#define TMS_STIMULUS_SALEAE_H

#include "protocols/stimulus/reader.h"

/* The path of a file in the folder that stands for the export: its first digital_N.bin, or else
 * its CSV. False if there is none. */
bool tms_saleae_find_export(const char *folder, char *path, size_t size);
/* A reader of every digital_N.bin in the folder. NULL on failure. */
tms_reader *tms_saleae_open_folder(const char *folder, tms_error *error);

#endif
