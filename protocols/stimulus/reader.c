#include "protocols/stimulus/reader.h"

#include <stdio.h>
#include <string.h>

void tms_reader_warn(tms_reader *reader, const char *sentence) {
    const size_t size = strlen(reader->warning);
    if (strstr(reader->warning, sentence) == NULL) {
        snprintf(reader->warning + size, sizeof reader->warning - size, "%s%s", size > 0 ? " " : "",
                 sentence);
    }
}
