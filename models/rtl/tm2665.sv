// TM2665: 8 grids by 16 segments on I2C.
module tm2665 (
    input  logic        por,
    input  logic        osc,          // 16 MHz
    input  int          temp_milli_c,
    input  logic        scl,
    input  logic        sda,
    output logic        sda_pull,
    output logic [15:0] seg,          // SEG1 is bit 0
    output logic [14:0] seg_ua,
    output logic [7:0]  grid_n,
    output logic [27:0] registers     // no pin; for a testbench to read
);
  logic completes, is_first;
  logic [7:0] data;

  i2c_target #(.ADDRESS(8'h78)) target (.*);

  struct packed {
    logic [5:0] i;
    logic [2:0] gr_n;
    logic [1:0] dt;
    logic tp2, tp1, svgd, ads, sleep;
    logic [7:0] addr;
    logic [1:0] fr;
    logic don, gs;
  } regs;

  assign registers = regs;

  always_ff @(posedge scl or posedge por)
    if (por) regs <= '0;
    else if (completes && is_first)
      casez (data)
        8'b00??_????: regs.i <= data[5:0];
        8'b0100_0???: regs.gr_n <= data[2:0];
        8'b0101_????: {regs.dt, regs.tp2, regs.tp1} <= data[3:0];
        8'b0110_????: {regs.svgd, regs.ads, regs.sleep} <= {data[3:2], data[0]};
        8'b1000_????: {regs.fr, regs.don, regs.gs} <= data[3:0];
        8'b1001_??1?: regs <= '0;
        8'b1100_????: regs.addr[7:4] <= data[3:0];
        8'b1110_????: regs.addr[3:0] <= data[3:0];
        default: ;
      endcase

  // An address is the grid in its top four bits and the segment in its low four.
  logic [15:0][7:0] ram[8];
  logic [7:0] written;
  wire  [7:0] address = (regs.ads ? regs.addr : 8'd0) + written;

  always_ff @(posedge scl or posedge por)
    if (por) begin
      ram <= '{default: '0};
      written <= 0;
    end else if (completes && is_first) begin
      written <= 0;
    end else if (completes && address[7:4] <= 4'(regs.gr_n)) begin
      ram[address[6:4]][address[3:0]] <= data;
      written <= written + 8'd1;
    end

  localparam logic [12:0] SLOT_STEPS = 278;
  localparam logic [12:0] DEAD_CLOCKS[4] = '{4, 8, 16, 24};

  wire [2:0] step_log2 = 3'd4 - 3'(regs.fr);
  wire [12:0] slot_clocks = SLOT_STEPS << step_log2;
  wire is_derated = !regs.tp1 && temp_milli_c > 125_000;
  wire [14:0] current_ua = (is_derated ? 15'd250 : 15'd375) * (15'd17 + 15'(regs.i));

  matrix_scan #(.SEGS(16)) scan (
      .grids_enabled(regs.don && !regs.sleep),
      .segs_enabled(regs.tp2 || temp_milli_c <= 150_000),
      .last_row(regs.gr_n),
      .grid_clocks(slot_clocks - DEAD_CLOCKS[regs.dt]),
      .*
  );
endmodule
