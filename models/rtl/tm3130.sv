// TM3130: 4 rows by 8 on/off segments on a single-wire cascade.
//
// An edge of DIN is dated to the last tick that did not see it. So DO is early by less than one
// sample, and is exact from there down a chain.
module tm3130 (
    input  logic       por,
    input  logic       osc,       // 1 GHz, fine enough to tell 550 ns from 551
    input  int         reset_ns,  // the low that latches; the datasheet's is 200 us
    input  logic       din,
    output logic       dout,
    output logic [7:0] sg_n,
    output logic [3:0] gr
);
  localparam int ZERO_MAX_NS = 550, DELAY_NS = 300, T0H_NS = 400, T1H_NS = 800;
  localparam int ROW_NS = 125_000, LIT_NS = 120_000;

  logic level, in_pulse;
  int age;  // ticks from DIN's last edge to the coming tick; stops once nothing waits on it
  logic [5:0] bit_count;
  logic [31:0] received;
  logic [3:0][7:0] latched;

  wire rises = din && !level;
  wire falls = !din && level;
  wire proves_one = din && level && age == ZERO_MAX_NS + 1;
  wire is_full = bit_count == 32;

  always_ff @(posedge osc or posedge por)
    if (por) begin
      {in_pulse, age, bit_count, received, latched} <= '0;
      level <= 1;  // a line that is high at power-on is no pulse
    end else begin
      level <= din;
      if (rises || falls) begin
        in_pulse <= rises;
        age <= 2;
      end else if (age <= reset_ns) begin
        age <= age + 1;
      end
      if (falls && in_pulse && !is_full) begin
        received <= {age - 1 > ZERO_MAX_NS, received[31:1]};
        bit_count <= bit_count + 6'd1;
      end else if (!din && !level && age == reset_ns) begin
        if (is_full) latched <= received;
        bit_count <= 0;
      end
    end

  // A pulse on DO starts as a zero, and is lengthened once DIN's proves to be a one.
  int delay_left, high_left;

  always_ff @(posedge osc or posedge por)
    if (por) begin
      {delay_left, high_left} <= '0;
    end else begin
      if (is_full && rises) delay_left <= DELAY_NS - 1;
      else if (delay_left != 0) delay_left <= delay_left - 1;

      if (delay_left == 1) high_left <= T0H_NS;
      else if (is_full && proves_one) high_left <= DELAY_NS + T1H_NS - age;
      else if (high_left != 0) high_left <= high_left - 1;
    end

  assign dout = high_left != 0;

  int elapsed;
  logic [1:0] row;

  always_ff @(posedge osc or posedge por)
    if (por) begin
      {gr, sg_n} <= {4'h0, 8'hFF};
      elapsed <= 0;
      row <= 0;
    end else begin
      elapsed <= elapsed == ROW_NS - 1 ? 0 : elapsed + 1;
      if (elapsed == 0) begin
        {gr, sg_n} <= {4'd1 << row, ~latched[row]};
        row <= row + 2'd1;
      end else if (elapsed == LIT_NS) begin
        {gr, sg_n} <= {4'h0, 8'hFF};
      end
    end
endmodule
