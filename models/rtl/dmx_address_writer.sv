// Address writing on the TM512BCE: finds this node's record in each of the two passes.
module dmx_address_writer (
    input  logic        por,
    input  logic        sample,
    input  logic        low_passes_1s,
    input  logic        slot_starts,
    input  logic        slot_in,   // of a packet that follows a long break
    input  logic [7:0]  slot,
    input  logic        adri,
    output logic        adro,
    output logic        confirmed, // the coming clock edge ends a second record like the first
    output logic [11:0] offset,    // the address less one
    output logic        is_first   // no record came before it in this pass
);
  logic [6:0][7:0] earlier;  // the last seven bytes, the newest at 0
  logic [7:0] adri_at_start;
  logic [11:0] proposed;
  logic has_proposal;

  // Records are sent most significant bit first, against the order of DMX.
  wire [7:0] newest = {<<{slot}};
  wire is_second_pass = earlier[1] == 8'hC0;
  wire is_record = slot_in && earlier[6:2] == 40'hAA_F0_34_55_AC &&
      (earlier[1] == 8'h80 || is_second_pass) && earlier[0][7:6] == 2'b10 && newest[7:6] == 2'b01;
  wire is_mine = is_record && adri_at_start[7] && !adro;

  assign offset = {earlier[0][5:0], newest[5:0]};
  assign confirmed = is_mine && is_second_pass && has_proposal && proposed == offset;

  always_ff @(posedge sample or posedge por)
    if (por) begin
      {earlier, adri_at_start, proposed, has_proposal, adro, is_first} <= '0;
    end else if (low_passes_1s) begin
      {earlier, adro} <= '0;
      is_first <= 1;
    end else begin
      if (slot_starts) adri_at_start <= {adri_at_start[6:0], adri};
      if (slot_in) earlier <= {earlier[5:0], newest};
      if (is_record) is_first <= 0;
      if (is_mine) {adro, has_proposal, proposed} <= {1'b1, !is_second_pass, offset};
    end
endmodule
