#include "protocols/stimulus/formats.h"

#include "protocols/stimulus/table/table.h"

/* Formats with a signature come before the text tables, which have none. */
static const tms_format *const formats[] = {
    &tms_zipped_format,    &tms_saleae_format,      &tms_vcd_format,
    &tms_i2c_table_format, &tms_level_table_format, NULL,
};

const tms_format *tms_format_of(const tms_window *head) {
    const tms_format *const *format = formats;
    while (*format != NULL && !(*format)->recognises(head)) {
        format++;
    }
    return *format;
}
