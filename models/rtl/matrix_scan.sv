// The GRID scan and SEG pulse widths of the TM2612 and TM2665.
//
// Settings and one row of RAM are sampled as a slot starts. Only switching off is seen sooner.
module matrix_scan #(
    parameter int SEGS = 16
) (
    input  logic                 por,
    input  logic                 osc,
    input  logic                 grids_enabled,
    input  logic                 segs_enabled,
    input  logic [2:0]           last_row,
    input  logic [2:0]           step_log2,    // a PWM step is 2 ** step_log2 clocks
    input  logic [12:0]          grid_clocks,  // how long GRID is on
    input  logic [12:0]          slot_clocks,
    input  logic [14:0]          current_ua,
    input  logic [SEGS-1:0][7:0] ram [8],
    output logic [SEGS-1:0]      seg,
    output logic [14:0]          seg_ua,       // what a SEG gives while it is on
    output logic [7:0]           grid_n
);
  logic [12:0] elapsed, grid_end, slot_end;
  logic [2:0] row, shift;
  logic [SEGS-1:0][7:0] levels;
  logic grid_live, segs_live;

  wire [2:0] next_row = row < last_row ? row + 3'd1 : 3'd0;

  always_ff @(posedge osc or posedge por)
    if (por) begin
      // The last clock of a dark slot on the last row, so that tick 0 starts the first.
      {elapsed, grid_end, shift, levels, seg_ua, grid_live, segs_live} <= '0;
      slot_end <= 1;
      row <= 7;
    end else if (elapsed + 13'd1 == slot_end) begin
      elapsed <= 0;
      row <= next_row;
      levels <= ram[next_row];
      seg_ua <= current_ua;
      {shift, grid_end, slot_end} <= {step_log2, grid_clocks, slot_clocks};
      {grid_live, segs_live} <= {grids_enabled, segs_enabled};
    end else begin
      elapsed <= elapsed + 13'd1;
      if (!grids_enabled) grid_live <= 0;
      if (!segs_enabled) segs_live <= 0;
    end

  wire [12:0] step = elapsed >> shift;

  for (genvar i = 0; i < SEGS; i++) begin : g_seg
    assign seg[i] = grid_live && segs_live && step < 13'(levels[i]);
  end
  assign grid_n = ~(8'(grid_live && elapsed < grid_end) << row);
endmodule
