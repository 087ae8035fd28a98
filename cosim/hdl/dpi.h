/* The C side of tmsim_pkg.svh. A handle is one module instance: a session with its own board.
 * A function that can fail returns a negative value and leaves a message for tms_hdl_error(). */
#ifndef TMS_HDL_DPI_H
#define TMS_HDL_DPI_H

#include <tmsim.h>

/* NULL only when out of memory; otherwise tms_hdl_error() is empty if it worked. */
TMS_API void *tms_hdl_open(const char *type, const char *options, const char *vcd,
                           const char *arguments);
TMS_API const char *tms_hdl_error(void *handle);
/* Prints the report and returns tmsim's exit status. The results can still be read. */
TMS_API int32_t tms_hdl_finish(void *handle, uint64_t time_ps, const char *instance);
TMS_API void tms_hdl_close(void *handle);

TMS_API int32_t tms_hdl_advance(void *handle, uint64_t time_ps);
/* Bit n of `levels` is the wire on the bus's net n. Returns 1 while the chip pulls SDA low. */
TMS_API int32_t tms_hdl_drive(void *handle, uint32_t levels);

TMS_API int32_t tms_hdl_level(void *handle, const char *led);
TMS_API double tms_hdl_duty(void *handle, const char *led);
TMS_API double tms_hdl_current_ma(void *handle, const char *led);
TMS_API int32_t tms_hdl_pin(void *handle, const char *pin);
TMS_API int32_t tms_hdl_finding_count(void *handle, int32_t least_severity);
TMS_API int32_t tms_hdl_has_finding(void *handle, const char *rule);

#endif
