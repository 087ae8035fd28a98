// The body that the five chip modules share. Each defines CHIP, OPTIONS, VCD and ARGS, and
// `wires`, its inputs in the order of the bus's nets.

/* verilator lint_off BLKSEQ */
chandle handle = null;
/* verilator lint_off UNUSEDSIGNAL */
bit pulls_sda = 0;
/* verilator lint_on UNUSEDSIGNAL */
string path = $sformatf("%m");

function automatic real checked(real result);
  if (result < 0) $fatal(1, "%s: %s", path, tmsim_pkg::tms_hdl_error(handle));
  return result;
endfunction

// Both are counted in whatever time unit the design has given this module.
function automatic longint unsigned now_ps();
  real now = $realtime;
  real one_second = 1s;
  return longint'(now * (1e12 / one_second));
endfunction

// The board, brought up to the present. Whoever needs it first opens it, since a testbench's
// `initial` blocks may run before ours.
function automatic chandle board();
  if (handle == null) begin
    handle = tmsim_pkg::tms_hdl_open(CHIP, OPTIONS, VCD, ARGS);
    if (tmsim_pkg::tms_hdl_error(handle) != "") void'(checked(-1));
    tmsim_pkg::open_instances++;
  end
  void'(checked(tmsim_pkg::tms_hdl_advance(handle, now_ps())));
  return handle;
endfunction

function automatic int level(string led);
  return int'(checked(tmsim_pkg::tms_hdl_level(board(), led)));
endfunction

function automatic real duty(string led);
  return checked(tmsim_pkg::tms_hdl_duty(board(), led));
endfunction

function automatic real current_ma(string led);
  return checked(tmsim_pkg::tms_hdl_current_ma(board(), led));
endfunction

function automatic bit pin(string name);
  return checked(tmsim_pkg::tms_hdl_pin(board(), name)) != 0;
endfunction

function automatic int errors();
  return tmsim_pkg::tms_hdl_finding_count(board(), tmsim_pkg::ERROR);
endfunction

function automatic int findings();
  return tmsim_pkg::tms_hdl_finding_count(board(), tmsim_pkg::WARNING);
endfunction

function automatic bit has_finding(string rule);
  return checked(tmsim_pkg::tms_hdl_has_finding(board(), rule)) != 0;
endfunction

// Unlike $fatal, it lets the run go on to its report and waveform before failing it.
function automatic void check(bit holds, string message);
  if (!holds) begin
    $display("%%Error: %s at %.3f us: %s", path, real'(now_ps()) / 1e6, message);
    tmsim_pkg::failures++;
  end
endfunction

function automatic void drive();
  pulls_sda = checked(tmsim_pkg::tms_hdl_drive(board(), 32'(wires))) != 0;
endfunction

initial drive();
always @(wires) drive();

final begin
  if (checked(tmsim_pkg::tms_hdl_finish(board(), now_ps(), path)) != 0) tmsim_pkg::failures++;
  tmsim_pkg::tms_hdl_close(handle);
  tmsim_pkg::open_instances--;
  if (tmsim_pkg::open_instances == 0 && tmsim_pkg::failures != 0)
    $fatal(1, "tmsim: findings or checks failed the run; see above");
end
/* verilator lint_on BLKSEQ */
