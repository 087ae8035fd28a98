// TM512BCE: an RGB node on DMX512.
//
// Address writing holds the bus low for seconds, which is half a billion PWM ticks. So while a bit
// of `calm` promises that the next 256 ticks of a clock change no pin, a testbench may set that bit
// of `leap` to make one edge count for all of them. Tie `leap` low to run every tick.
module tm512bce (
    input  logic        por,
    input  logic        osc,            // 131.072 MHz: 65,536 steps in 500 us
    input  logic        sample,         // 20 MHz
    input  logic [1:0]  leap,           // {sample, osc}
    output logic [1:0]  calm,
    input  logic        preset,         // a pulse writes `preset_offset` to the EEPROM
    input  logic [11:0] preset_offset,  // the address less one
    input  logic [1:0]  damage,         // a pulse spoils that EEPROM copy
    input  logic        ai,
    input  logic        bi,
    input  logic        adri,
    output logic        adro,
    output logic [2:0]  out_n,          // {OUTB, OUTG, OUTR}
    output logic [12:0] registers       // no pin: the address, or 0 when it is lost
);
  localparam logic [23:0] RED = 24'h0000FF, BLUE = 24'hFF0000, WHITE = 24'hFFFFFF;

  logic low_passes_1s, break_ends, break_is_long, slot_starts, slot_in;
  logic [7:0] slot;
  logic writing, confirmed, is_first;
  logic [11:0] new_offset;

  dmx_receiver receiver (.leap(leap[1]), .calm(calm[1]), .*);
  dmx_address_writer writer (.slot_in(slot_in && writing), .offset(new_offset), .*);

  // The EEPROM outlasts `por`.
  for (genvar i = 0; i < 2; i++) begin : g_copy
    logic [11:0] stored;
    logic intact;
    wire spoil = damage[i];
    always_ff @(posedge sample or posedge preset or posedge spoil)
      if (preset) {stored, intact} <= {preset_offset, 1'b1};
      else if (spoil) {stored, intact} <= {~stored, 1'b0};
      else if (confirmed) {stored, intact} <= {new_offset, 1'b1};
  end

  logic booting, has_address;
  logic [11:0] offset;
  logic [12:0] slots_before;  // stops beyond the last slot that any node takes
  logic [15:0] last_two;
  logic [2:0][7:0] colour;

  always_ff @(posedge sample or posedge por)
    if (por) begin
      {writing, has_address, offset, slots_before, last_two} <= '0;
      booting <= 1;
      colour <= BLUE;
    end else if (booting) begin
      booting <= 0;
      has_address <= g_copy[0].intact || g_copy[1].intact;
      offset <= g_copy[0].intact ? g_copy[0].stored : g_copy[1].stored;
    end else if (break_ends) begin
      writing <= break_is_long;
      slots_before <= 0;
    end else if (confirmed) begin
      {has_address, offset} <= {1'b1, new_offset};
      colour <= is_first ? RED : WHITE;
    end else if (slot_in && !writing) begin
      last_two <= {slot, last_two[15:8]};
      if (slots_before != '1) slots_before <= slots_before + 13'd1;
      if (has_address && slots_before == 13'(offset) + 13'd2) colour <= {slot, last_two};
    end

  assign registers = has_address ? 13'(offset) + 13'd1 : 0;

  logic [15:0] step;
  logic [2:0] colour_calm;

  always_ff @(posedge osc or posedge por)
    if (por) step <= 0;
    else step <= step + (leap[0] ? 16'd256 : 16'd1);

  for (genvar i = 0; i < 3; i++) begin : g_colour
    gamma_pwm #(.DELAY_NS(80 * i)) pwm (
        .level(colour[i]),
        .calm(colour_calm[i]),
        .out_n(out_n[i]),
        .*
    );
  end
  assign calm[0] = &colour_calm && step <= 16'hFF00;
endmodule
