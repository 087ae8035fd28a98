// Breaks and slots of DMX512, at the rate that each packet's start slot sets.
//
// An edge is dated to the last sample that did not see it. Each output is true ahead of the clock
// edge at which the thing happens.
module dmx_receiver (
    input  logic       por,
    input  logic       sample,       // 20 MHz
    input  logic       leap,         // see tm512bce.sv
    output logic       calm,
    input  logic       ai,
    input  logic       bi,
    output logic       low_passes_1s,
    output logic       break_ends,
    output logic       break_is_long,  // over 1 s
    output logic       slot_starts,
    output logic       slot_in,        // 9.5 bits after its start; never for the start code
    output logic [7:0] slot
);
  localparam int PER_US = 20, BREAK_MIN = 88 * PER_US, SECOND = 1_000_000 * PER_US;
  // 200 to 1,000 kbit/s is 45 to 9 us. A rate a little outside is a fault, but its data is clear.
  localparam int START_LOW_MIN = 8 * PER_US, START_LOW_MAX = 50 * PER_US;

  enum logic [2:0] {IDLE, MARK, START_CODE, BETWEEN, IN_SLOT} state;
  logic level;
  int age;        // samples from the line's last edge to the coming one; stops past a second
  int nine_bits;  // the start slot's low
  // Time is kept in eighteenths of a sample, in which half a bit is `nine_bits` long.
  int to_middle;
  logic [3:0] bit_index;

  wire line = ai != bi ? ai : level;
  wire rises = line && !level;
  wire falls = !line && level;
  wire at_middle = state == IN_SLOT && to_middle < 18;

  assign low_passes_1s = !line && !level && age == SECOND + 1;
  assign break_ends = rises && age - 1 >= BREAK_MIN;
  assign break_is_long = age - 1 > SECOND;
  assign slot_starts = state == BETWEEN && falls;
  assign slot_in = at_middle && bit_index == 9 && line;
  assign calm = state != IN_SLOT && line == level && (age < SECOND - 256 || age > SECOND + 1);

  always_ff @(posedge sample or posedge por)
    if (por) begin
      level <= 1;
      age <= 0;
    end else begin
      level <= line;
      if (rises || falls) age <= 2;
      else if (age <= SECOND + 1) age <= age + (leap ? 256 : 1);
    end

  always_ff @(posedge sample or posedge por)
    if (por) begin
      state <= IDLE;
      {nine_bits, to_middle, bit_index, slot} <= '0;
    end else if (break_ends) begin
      state <= MARK;
    end else if (state == MARK && falls) begin
      state <= START_CODE;
    end else if (state == START_CODE && rises) begin
      nine_bits <= age - 1;
      state <= age - 1 >= START_LOW_MIN && age - 1 <= START_LOW_MAX ? BETWEEN : IDLE;
    end else if (slot_starts) begin
      state <= IN_SLOT;
      to_middle <= nine_bits - 2 * 18;
      bit_index <= 0;
    end else if (at_middle) begin
      to_middle <= to_middle + 2 * nine_bits - 18;
      bit_index <= bit_index + 4'd1;
      if (bit_index == 9) state <= line ? BETWEEN : IDLE;
      else slot <= {line, slot[7:1]};
    end else if (state == IN_SLOT) begin
      to_middle <= to_middle - 18;
    end
endmodule
