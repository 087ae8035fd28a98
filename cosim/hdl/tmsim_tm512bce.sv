// TM512BCE: an RGB node on DMX512, or several with OPTIONS("count=4"). Tie `adri` high.
`include "tmsim_pkg.svh"

module tmsim_tm512bce #(parameter string OPTIONS = "", VCD = "", ARGS = "") (
    input wire ai,
    input wire bi,
    input wire adri
);
  timeunit 1ns; timeprecision 1ns;
  localparam string CHIP = "tm512bce";
  wire [2:0] wires = {adri, bi, ai};
  `include "tmsim_chip.svh"
endmodule
