// Runs tm2665_controller against the simulated chip, and checks what the LEDs show.
`timescale 1ns / 1ns

module tm2665_testbench #(
    parameter int BUS_HZ = 1_000_000
);
  logic clk = 0, reset = 1, start = 0;
  logic busy, failed;
  logic [6:0] pixel_address;
  logic [7:0] pixel;
  wire scl, sda;

  initial forever #25 clk = !clk;
  always_ff @(posedge clk) pixel <= {pixel_address, 1'b1};  // a ramp: 1, 3, ... 255

  tm2665_controller #(.CLOCK_HZ(20_000_000), .BUS_HZ(BUS_HZ)) controller (.*);
  tmsim_tm2665 #(.VCD("tm2665.vcd")) chip (.scl, .sda);

  initial begin
    #1us reset = 0;
    #1us start = 1;
    #1us start = 0;
    wait (!busy);
    #5ms;

    chip.check(!failed, "a byte was not acknowledged");
    for (int i = 0; i < 128; i++) begin
      automatic string led = $sformatf("GRID%0d.SEG%0d", i / 16 + 1, i % 16 + 1);
      chip.check(chip.level(led) == 2 * i + 1, $sformatf("%s is at %0d", led, chip.level(led)));
    end
    $display("GRID8.SEG16 draws %.2f mA", chip.current_ma("GRID8.SEG16"));
    $finish;  // the chip prints its report, and fails the run on an error or a failed check
  end
endmodule
