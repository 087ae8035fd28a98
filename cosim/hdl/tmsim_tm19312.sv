// TM19312: 12 channels on I2C. SDA is pulled up here. Tie `sdb` high if unused.
`include "tmsim_pkg.svh"

/* verilator lint_off TIMESCALEMOD */
module tmsim_tm19312 #(parameter string OPTIONS = "", VCD = "", ARGS = "") (
    input wire scl,
    inout wire sda,
    input wire sdb
);
  localparam string CHIP = "tm19312";
  wire [2:0] wires = {sdb, sda, scl};
  `include "tmsim_chip.svh"
  pullup (sda);
  assign sda = pulls_sda ? 1'b0 : 1'bz;
endmodule
