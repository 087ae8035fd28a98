// START, STOP and bytes on a clock and a data line, most significant bit first.
//
// The flip-flops are clocked by the two lines, not by the chip's oscillator, so a byte acts on its
// eighth rising edge exactly and nothing is sampled.
module serial_receiver #(
    parameter logic [3:0] CLOCKS_PER_BYTE = 8  // 9 where there is an acknowledge
) (
    input  logic       por,
    input  logic       scl,
    input  logic       sda,
    output logic       completes,  // the coming rising edge of `scl` completes `data`
    output logic [7:0] data,
    output logic [1:0] index,      // bytes before this one in the transfer; stops at 3
    output logic       byte_in     // from the eighth rising edge to the next
);
  // A flag that one edge sets and another clears is the difference of two flip-flops.
  logic opened, closed, restart_asked, restart_done;
  wire in_transfer = opened != closed;
  wire restarting = restart_asked != restart_done;

  logic [3:0] clocks;
  logic [6:0] shifter;

  always_ff @(negedge sda or posedge por)
    if (por) {opened, restart_asked} <= '0;
    else if (scl) {opened, restart_asked} <= {!closed, !restart_done};

  always_ff @(posedge sda or posedge por)
    if (por) closed <= 0;
    else if (scl) closed <= opened;

  always_ff @(posedge scl or posedge por)
    if (por) begin
      {restart_done, clocks, shifter, index} <= '0;
    end else begin
      restart_done <= restart_asked;
      shifter <= data[6:0];
      clocks <= restarting || clocks == CLOCKS_PER_BYTE ? 4'd1 : clocks + 4'd1;
      if (restarting) index <= 0;
      else if (completes && index != 3) index <= index + 2'd1;
    end

  assign data = {shifter, sda};
  assign completes = in_transfer && !restarting && clocks == 7;
  assign byte_in = in_transfer && !restarting && clocks == 8;
endmodule
