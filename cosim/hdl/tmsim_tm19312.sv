// TM19312: 12 channels on I2C. The testbench supplies the pull-ups; tie `sdb` high if unused.
`include "tmsim_pkg.svh"

module tmsim_tm19312 #(parameter string OPTIONS = "", VCD = "", ARGS = "") (
    input wire scl,
    inout wire sda,
    input wire sdb
);
  timeunit 1ns; timeprecision 1ns;
  localparam string CHIP = "tm19312";
  wire [2:0] wires = {sdb, sda, scl};
  `include "tmsim_chip.svh"
  assign sda = pulls_sda ? 1'b0 : 1'bz;
endmodule
