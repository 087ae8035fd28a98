// A write-only I2C target: it acknowledges its address and every byte after it.
module i2c_target #(
    parameter logic [7:0] ADDRESS = 0  // as on the wire, with the write bit
) (
    input  logic       por,
    input  logic       scl,
    input  logic       sda,        // the wire, this chip's own pull included
    output logic       sda_pull,
    output logic       completes,  // the coming rising edge of `scl` completes `data`
    output logic       is_first,   // `data` is the byte after the address
    output logic [7:0] data
);
  logic any_completes, byte_in, addressed;
  logic [1:0] index;

  serial_receiver #(.CLOCKS_PER_BYTE(9)) receiver (.completes(any_completes), .*);

  always_ff @(posedge scl or posedge por)
    if (por) addressed <= 0;
    else if (any_completes && index == 0) addressed <= data == ADDRESS;

  always_ff @(negedge scl or posedge por)
    if (por) sda_pull <= 0;
    else sda_pull <= byte_in && addressed;

  assign completes = any_completes && addressed && index != 0;
  assign is_first = index == 1;
endmodule
