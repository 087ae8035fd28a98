// TM2665: 8 grids by 16 segments on I2C. The testbench supplies the pull-ups.
`include "tmsim_pkg.svh"

module tmsim_tm2665 #(parameter string OPTIONS = "", VCD = "", ARGS = "") (
    input wire scl,
    inout wire sda
);
  timeunit 1ns; timeprecision 1ns;
  localparam string CHIP = "tm2665";
  wire [1:0] wires = {sda, scl};
  `include "tmsim_chip.svh"
  assign sda = pulls_sda ? 1'b0 : 1'bz;
endmodule
