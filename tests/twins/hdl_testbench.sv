// Drives each module of cosim/hdl as a user's testbench would. Expected values are worked out from
// the datasheets. A plusarg makes one mistake, for test_hdl.py to see the answer to.
`timescale 1ns / 1ps

module hdl_testbench;
  logic scl = 1, sda_level = 1, sdb = 1, sclk = 1, din = 1, rz = 0, dmx = 1;
  wire sda;

  assign sda = sda_level ? 1'bz : 1'b0;

  tmsim_tm2612 small_matrix (.sclk, .din);
  tmsim_tm2665 #(.VCD("two words.vcd")) matrix (.scl, .sda);
  tmsim_tm19312 #(.OPTIONS("rext=2000")) channels (.scl, .sda, .sdb);
  tmsim_tm3130 #(.OPTIONS("count=2"), .ARGS("--strict --allow rz.extra-bits")) chain (.din(rz));
  tmsim_tm512bce #(.OPTIONS("address=2")) pixel (.ai(dmx), .bi(!dmx), .adri(1'b1));
  tmsim_tm512bce single_ended (.ai(dmx), .bi(1'b0), .adri(1'b1));

  function automatic void expect_near(string what, real actual, real expected);
    if (actual > expected + 1e-4 || actual < expected - 1e-4)
      $fatal(1, "%s is %f, not %f", what, actual, expected);
  endfunction

  // SDA changes in the same instant as SCL falls, which I2C allows.
  task automatic i2c_bit(logic level);
    {scl, sda_level} = {1'b0, level};
    #1400 scl = 1;
    #1100;
  endtask

  // The first byte is the highest of `count`.
  task automatic i2c_write(logic [31:0] bytes, int count, bit is_acknowledged = 1);
    #2000 sda_level = 0;
    #1000;
    for (int i = 8 * count - 1; i >= 0; i--) begin
      i2c_bit(bytes[i]);
      if (i % 8 == 0) begin
        i2c_bit(1);
        expect_near("SDA at the ninth clock", real'(sda), real'(!is_acknowledged));
      end
    end
    i2c_bit(0);
    sda_level = 1;
  endtask

  task automatic twowire_write(logic [15:0] bytes);
    #1000 din = 0;
    for (int i = 15; i >= -1; i--) begin
      #500 sclk = 0;
      #300 din = i >= 0 && bytes[i];
      #300 sclk = 1;
    end
    #500 din = 1;
  endtask

  task automatic rz_write(logic [31:0] word, real one_ns);
    for (int i = 0; i < 32; i++) begin
      rz = 1;
      #(word[i] ? one_ns : 400) rz = 0;
      #(word[i] ? 1250 - one_ns : 850);
    end
  endtask

  task automatic dmx_slot(logic [7:0] value);
    automatic logic [10:0] frame = {2'b11, value, 1'b0};
    for (int i = 0; i < 11; i++) begin
      dmx = frame[i];
      #4000;
    end
  endtask

  task automatic two_i2c_chips_share_a_bus();
    i2c_write(32'h78_3F_8B, 3);
    i2c_write(32'h78_82, 2);
    i2c_write(32'h50, 1, 0);
    i2c_write(32'hA8_00_01, 3);
    i2c_write(32'hA8_04_80_40, 4);
    i2c_write(32'hA8_13_18, 3);
    i2c_write(32'hA8_16_00, 3);
    #1ms;
    expect_near("TM2665 current", matrix.current_ma("GRID1.SEG1"), 30.0 * 139 / 278);
    expect_near("OUT5 current", channels.current_ma("OUT5"), 58.5 * 1.3 / 2 / 4);
    sdb = 0;
    #10us expect_near("OUT4 in shutdown", channels.duty("OUT4"), 0);
    sdb = 1;
  endtask

  task automatic tm2612_lights_an_led();
    twowire_write(16'h1F_00);
    twowire_write(16'h88_85);
    expect_near("TM2612 duty", small_matrix.duty("GRID1.SEG1"), 133.0 / 266);
  endtask

  task automatic second_word_reaches_second_chip();
    automatic real one_ns = $test$plusargs("long-pulse") ? 1000.25 : 800;
    rz_write(32'h0000_0001, one_ns);
    rz_write(32'h8000_0000, one_ns);
    rz_write(32'h0000_0000, one_ns);
    #300us;
    expect_near("last LED", chain.duty("u2.GR3.SG7"), 0.24);
    expect_near("first LED of the second chip", chain.level("u2.GR0.SG0"), 0);
    expect_near("rz.high-time", real'(chain.has_finding("rz.high-time")), real'(one_ns != 800));
    expect_near("errors", chain.errors(), real'(one_ns != 800));
    expect_near("findings", chain.findings(), real'(one_ns != 800));
  endtask

  task automatic node_takes_its_slots();
    dmx = 0;
    #100us dmx = 1;
    #12us;
    for (int slot = 0; slot < 30; slot++) dmx_slot(slot == 2 ? 255 : 8'(slot));
    #1ms;
    expect_near("green", pixel.level("OUTG"), 3);
    expect_near("blue, from AI alone", single_ended.level("OUTB"), 3);
    expect_near("the pin of a full red", real'(pixel.pin("OUTR")), 0);
  endtask

  initial begin
    expect_near("blue at power-on", pixel.level("OUTB"), 255);
    if ($test$plusargs("wrong-led")) $display(matrix.level("GRID9.SEG1"));
    if ($test$plusargs("wrong-rule")) $display(matrix.has_finding("i2c.low-shrot"));
    #1500 matrix.check(!$test$plusargs("failed-check"), "100% wrong");
    two_i2c_chips_share_a_bus();
    tm2612_lights_an_led();
    second_word_reaches_second_chip();
    node_takes_its_slots();
    $display("all expectations met");
    $finish;
  end
endmodule
