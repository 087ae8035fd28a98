// TM2612: 8 grids by 10 segments on a two-wire bus.
`include "tmsim_pkg.svh"

/* verilator lint_off TIMESCALEMOD */
module tmsim_tm2612 #(parameter string OPTIONS = "", VCD = "", ARGS = "") (
    input wire sclk,
    input wire din
);
  localparam string CHIP = "tm2612";
  wire [1:0] wires = {din, sclk};
  `include "tmsim_chip.svh"
endmodule
