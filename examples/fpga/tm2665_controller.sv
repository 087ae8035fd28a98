// Shows a 16 x 8 picture on a TM2665. Synthesisable.
//
// A pulse on `start` sends three transfers: scan eight grids; the current and the 128 levels;
// display on. A byte that is not acknowledged ends the update with a STOP and sets `failed`.
`timescale 1ns / 1ns

module tm2665_controller #(
    parameter int CLOCK_HZ = 12_000_000,
    parameter int BUS_HZ = 400_000,      // at most; the chip takes up to 1 MHz
    parameter logic [5:0] CURRENT = 63   // 0.375 mA x (17 + CURRENT)
) (
    input  logic       clk,
    input  logic       reset,
    input  logic       start,
    output logic       busy,
    output logic       failed,
    output logic [6:0] pixel_address,  // 16 x (grid - 1) + (segment - 1)
    input  logic [7:0] pixel,          // may lag its address, as a block RAM does
    output logic       scl = 1,
    inout  wire        sda
);
  localparam logic [7:0] WRITE_ADDRESS = 8'h78, SCAN_8_GRIDS = 8'h47, DISPLAY_ON = 8'h82;
  localparam int QUARTER_CLOCKS = (CLOCK_HZ + 4 * BUS_HZ - 1) / (4 * BUS_HZ);

  // Each symbol takes four quarters. SCL is low for the first two of a bit, and SDA changes
  // between them.
  enum logic [2:0] {IDLE, START, BITS, BEFORE_STOP, STOP} symbol;
  enum logic [1:0] {SCAN, PICTURE, SHOW} transfer;
  logic [$clog2(QUARTER_CLOCKS + 1)-1:0] divider;
  logic [1:0] quarter;
  logic [7:0] byte_index;
  logic [3:0] bit_index;  // 8 is the acknowledge
  logic [7:0] current_byte;
  logic sda_level = 1;
  logic sda_sampled;

  always_comb
    if (byte_index == 0) current_byte = WRITE_ADDRESS;
    else if (byte_index > 1) current_byte = pixel;
    else if (transfer == SCAN) current_byte = SCAN_8_GRIDS;
    else if (transfer == PICTURE) current_byte = {2'b00, CURRENT};
    else current_byte = DISPLAY_ON;

  wire quarter_ends = int'(divider) == QUARTER_CLOCKS - 1;
  wire symbol_ends = quarter_ends && quarter == 3;
  wire is_last_byte = byte_index == (transfer == PICTURE ? 8'd129 : 8'd1);

  assign busy = symbol != IDLE;
  assign pixel_address = 7'(byte_index - 8'd2);
  assign sda = sda_level ? 1'bz : 1'b0;

  always_ff @(posedge clk) begin
    sda_sampled <= sda;
    divider <= !busy || quarter_ends ? '0 : divider + 1'b1;
    quarter <= !busy ? '0 : quarter + 2'(quarter_ends);
  end

  always_ff @(posedge clk)
    if (reset) begin
      {scl, sda_level} <= 2'b11;
    end else begin
      scl <= quarter[1] || !(symbol inside {BITS, BEFORE_STOP});
      if (quarter == 1)
        sda_level <= symbol == BITS ? bit_index == 8 || current_byte[~bit_index[2:0]] : symbol == STOP;
    end

  always_ff @(posedge clk)
    if (reset) begin
      symbol <= IDLE;
      failed <= 0;
    end else if (!busy && start) begin
      symbol <= START;
      transfer <= SCAN;
      failed <= 0;
    end else if (symbol_ends) begin
      case (symbol)
        START: begin
          symbol <= BITS;
          {byte_index, bit_index} <= '0;
        end
        BITS:
        if (bit_index != 8) begin
          bit_index <= bit_index + 4'd1;
        end else begin
          {byte_index, bit_index} <= {byte_index + 8'd1, 4'd0};
          failed <= sda_sampled;
          if (sda_sampled || is_last_byte) symbol <= BEFORE_STOP;
        end
        BEFORE_STOP: symbol <= STOP;
        default: begin
          symbol <= failed || transfer == SHOW ? IDLE : START;
          transfer <= transfer == SCAN ? PICTURE : SHOW;
        end
      endcase
    end
endmodule
