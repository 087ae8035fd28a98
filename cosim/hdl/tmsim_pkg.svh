// The functions of libtmsim_hdl; dpi.h describes them. Testbenches use the modules, not these.
`ifndef TMSIM_PKG_SVH
`define TMSIM_PKG_SVH

// Nothing here has a time scale of its own, so it suits designs with one and designs without.
/* verilator lint_off TIMESCALEMOD */
package tmsim_pkg;
  import "DPI-C" function chandle tms_hdl_open(string chip, string options, string vcd, string args);
  import "DPI-C" function string tms_hdl_error(chandle handle);
  import "DPI-C" function int tms_hdl_finish(chandle handle, longint unsigned time_ps, string name);
  import "DPI-C" function void tms_hdl_close(chandle handle);
  import "DPI-C" function int tms_hdl_advance(chandle handle, longint unsigned time_ps);
  import "DPI-C" function int tms_hdl_drive(chandle handle, int unsigned levels);
  import "DPI-C" function int tms_hdl_level(chandle handle, string led);
  import "DPI-C" function real tms_hdl_duty(chandle handle, string led);
  import "DPI-C" function real tms_hdl_current_ma(chandle handle, string led);
  import "DPI-C" function int tms_hdl_pin(chandle handle, string pin);
  import "DPI-C" function int tms_hdl_finding_count(chandle handle, int least_severity);
  import "DPI-C" function int tms_hdl_has_finding(chandle handle, string rule);

  localparam int WARNING = 1, ERROR = 2;

  // The last instance to close fails the simulation, so that every report is printed first.
  int open_instances = 0;
  int failures = 0;
endpackage
/* verilator lint_on TIMESCALEMOD */

`endif
