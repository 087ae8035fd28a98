// TM2665: 8 grids by 16 segments on I2C. SDA is pulled up here.
`include "tmsim_pkg.svh"

/* verilator lint_off TIMESCALEMOD */
module tmsim_tm2665 #(parameter string OPTIONS = "", VCD = "", ARGS = "") (
    input wire scl,
    inout wire sda
);
  localparam string CHIP = "tm2665";
  wire [1:0] wires = {sda, scl};
  `include "tmsim_chip.svh"
  pullup (sda);
  assign sda = pulls_sda ? 1'b0 : 1'bz;
endmodule
