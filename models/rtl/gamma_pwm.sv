// One colour of the TM512BCE: the gamma table and the comparators on the shared step counter.
//
// The analogue delays are rounded down to whole steps, so an edge is early by less than one.
module gamma_pwm #(
    parameter int DELAY_NS = 0
) (
    input  logic        por,
    input  logic        osc,
    input  logic [15:0] step,  // the step that the coming tick starts
    input  logic [7:0]  level,
    output logic        calm,  // no edge within 256 steps, unless the period starts
    output logic        out_n
);
  localparam int PERIOD_NS = 500_000, BASE_NS = 85;
  localparam logic [16:0] RISE = 17'(DELAY_NS * 65536 / PERIOD_NS);
  localparam logic [16:0] BASE_FALL = 17'((DELAY_NS + BASE_NS) * 65536 / PERIOD_NS);

  logic [15:0] gamma[256];
  initial
    for (int i = 0; i < 256; i++) gamma[i] = 16'($rtoi(65535.0 * (i / 255.0) ** 2.2 + 0.5));

  // A fall beyond the counter's range never comes: that pulse lasts until the next would rise.
  logic [16:0] fall;
  logic lit;

  always_ff @(posedge osc or posedge por)
    if (por) begin
      {fall, lit} <= '0;
      out_n <= 1;
    end else begin
      if (step == 0) {fall, lit} <= {BASE_FALL + 17'(gamma[level]), level != 0};
      if (17'(step) == RISE) out_n <= step == 0 ? level == 0 : !lit;
      else if (17'(step) == fall) out_n <= 1;
    end

  assign calm = 17'(step) > RISE && fall - 17'(step) >= 256;
endmodule
