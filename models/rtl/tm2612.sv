// TM2612: 8 grids by 10 segments on a two-wire bus without address or acknowledge.
module tm2612 (
    input  logic        por,
    input  logic        osc,       // 7.2 MHz
    input  logic        sclk,
    input  logic        din,
    output logic [9:0]  seg,       // SEG1 is bit 0
    output logic [14:0] seg_ua,
    output logic [7:0]  grid_n,
    output logic [22:0] registers  // no pin; for a testbench to read
);
  logic completes, unused_byte_in;
  logic [1:0] index;
  logic [7:0] data;

  serial_receiver receiver (.scl(sclk), .sda(din), .byte_in(unused_byte_in), .*);

  struct packed {
    logic [4:0] i;
    logic vgd;
    logic [2:0] grn;
    logic adinc;
    logic [1:0] g_st;
    logic dis, g_0;
    logic [1:0] g_dt;
    logic [6:0] ram_addr;
  } regs;

  assign registers = regs;

  // 0x00 and 0x01 match the first two commands as the datasheet prints them, and do both.
  always_ff @(posedge sclk or posedge por)
    if (por) begin
      regs <= '0;
    end else if (completes && index == 0) begin
      if (data ==? 8'b000?_????) regs.i <= data[4:0];
      if (data ==? 8'b00?0_000?) {regs.vgd, regs.ram_addr[6]} <= {data[5], data[0]};
      if (data ==? 8'b01??_????) {regs.grn, regs.adinc} <= data[5:2];
      if (data ==? 8'b10??_????) {regs.g_st, regs.dis, regs.g_0, regs.g_dt} <= data[5:0];
      if (data ==? 8'b11??_????) regs.ram_addr[5:0] <= data[5:0];
    end

  // An address is the segment in its top four bits and the grid in its low three.
  logic [9:0][7:0] ram[8];
  logic [6:0] pointer;
  wire  [6:0] address = regs.adinc ? regs.ram_addr : pointer;

  always_ff @(posedge sclk or posedge por)
    if (por) begin
      ram <= '{default: '0};
      pointer <= 0;
    end else if (completes && index == 0) begin
      pointer <= 0;
    end else if (completes) begin
      if (address <= 7'h4F) ram[address[2:0]][address[6:3]] <= data;
      if (pointer[2:0] != regs.grn) pointer <= pointer + 7'd1;
      else pointer <= pointer[6:3] == 9 ? 7'd0 : {pointer[6:3] + 4'd1, 3'd0};
    end

  localparam logic [12:0] G_ST_STEPS = 257;
  localparam logic [12:0] T_NOL_STEPS[4] = '{9, 9, 13, 17};

  wire [2:0] step_log2 = 3'd3 - 3'(regs.g_st);

  matrix_scan #(.SEGS(10)) scan (
      .grids_enabled(regs.dis),
      .segs_enabled(1'b1),
      .last_row(regs.grn),
      .grid_clocks(G_ST_STEPS << step_log2),
      .slot_clocks((G_ST_STEPS + T_NOL_STEPS[regs.g_dt]) << step_log2),
      .current_ua(15'd6750 + 15'd745 * regs.i),
      .*
  );
endmodule
