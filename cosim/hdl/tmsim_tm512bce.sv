// TM512BCE: an RGB node on DMX512, or several with OPTIONS("count=4"). Tie `adri` high,
// and `bi` low if the design has only the one line.
`include "tmsim_pkg.svh"

/* verilator lint_off TIMESCALEMOD */
module tmsim_tm512bce #(parameter string OPTIONS = "", VCD = "", ARGS = "") (
    input wire ai,
    input wire bi,
    input wire adri
);
  localparam string CHIP = "tm512bce";
  wire [2:0] wires = {adri, bi, ai};
  `include "tmsim_chip.svh"
endmodule
