// TM3130: 4 rows by 8 segments on one wire. OPTIONS("count=4") makes it a chain of four.
`include "tmsim_pkg.svh"

/* verilator lint_off TIMESCALEMOD */
module tmsim_tm3130 #(parameter string OPTIONS = "", VCD = "", ARGS = "") (
    input wire din
);
  localparam string CHIP = "tm3130";
  wire wires = din;
  `include "tmsim_chip.svh"
endmodule
