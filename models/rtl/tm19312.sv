// TM19312: 12 PWM channels on I2C.
module tm19312 (
    input  logic        por,
    input  logic        osc,       // 256 times the PWM rate
    input  logic        scl,
    input  logic        sda,
    input  logic        sdb,
    output logic        sda_pull,
    output logic [15:4] out_n
);
  logic completes, is_first;
  logic [7:0] data;

  i2c_target #(.ADDRESS(8'hA8)) target (.*);

  typedef struct packed {
    logic [15:4][7:0] pwm;
    logic [15:4] enabled;
  } channels_t;

  channels_t written, updated, showing;
  logic ssd;
  logic [7:0] pointer;

  always_ff @(posedge scl or posedge por)
    if (por) begin
      {written, updated, ssd, pointer} <= '0;
    end else if (completes && is_first) begin
      pointer <= data;
    end else if (completes) begin
      if (pointer != 8'hFF) pointer <= pointer + 8'd1;
      case (pointer) inside
        8'h00: ssd <= data[0];
        [8'h04 : 8'h0F]: written.pwm[pointer] <= data;
        8'h13: written.enabled[6:4] <= data[5:3];
        8'h14: written.enabled[12:7] <= data[5:0];
        8'h15: written.enabled[15:13] <= data[2:0];
        8'h16: updated <= written;
        8'h17: {written, updated, ssd} <= '0;
        default: ;
      endcase
    end

  // A tick is over a microsecond, so a shorter low on SDB is held until the next.
  logic sdb_fell, sdb_fall_seen;

  always_ff @(negedge sdb or posedge por)
    if (por) sdb_fell <= 0;
    else sdb_fell <= !sdb_fall_seen;

  logic [7:0] step;
  logic live;

  always_ff @(posedge osc or posedge por)
    if (por) begin
      {showing, live, sdb_fall_seen} <= '0;
      step <= 255;  // tick 0 starts the first period
    end else begin
      step <= step + 8'd1;
      sdb_fall_seen <= sdb_fell;
      live <= ssd && sdb && (step == 255 || (live && sdb_fell == sdb_fall_seen));
      if (step == 255) showing <= updated;
    end

  for (genvar i = 4; i <= 15; i++) begin : g_out
    assign out_n[i] = !(live && showing.enabled[i] && step < showing.pwm[i]);
  end
endmodule
