// Any matrix over GF(2^8) in which 3 is primitive, by log tables. See multiplier.v for matrix.vh.
// With MIXED the tables are read at sums of all elements: M·x = M·(x + s) + M·s.
`include "matrix.vh"
module log_mul (input logic [7:0] a, b, output logic [7:0] product);
  logic [7:0] exp_table[0:254];
  logic [7:0] log_table[1:255];

  initial begin : fill
    logic [7:0] power;
    power = 1;
    for (int i = 0; i < 255; i++) begin
      exp_table[i] = power;
      log_table[power] = i;
      power = power ^ (power << 1) ^ (power[7] ? `TAIL : 8'h00);
    end
  end

  assign product = (a == 0 || b == 0) ? 8'h00 : exp_table[(log_table[a] + log_table[b]) % 255];
endmodule

module log_tables #(parameter MIXED = 0) (input logic [`M*8-1:0] x, output logic [`M*8-1:0] y);
  localparam M = `M;
  localparam [M*M*8-1:0] ENTRIES = `ENTRIES;
  logic [7:0] s;
  logic [M*M*8-1:0] products;
  logic [M*8-1:0] row_sums, corrections;

  always_comb begin
    s = 0;
    row_sums = 0;
    for (int j = 0; j < M; j++) begin
      if (MIXED) s ^= x[j*8+:8];
      for (int i = 0; i < M; i++) row_sums[i*8+:8] ^= ENTRIES[(i*M+j)*8+:8];
    end
  end

  for (genvar i = 0; i < M; i++) begin : row
    log_mul correction (s, row_sums[i*8+:8], corrections[i*8+:8]);
    for (genvar j = 0; j < M; j++) begin : column
      log_mul entry (x[j*8+:8] ^ s, ENTRIES[(i*M+j)*8+:8], products[(i*M+j)*8+:8]);
    end
  end

  always_comb begin
    y = corrections;
    for (int i = 0; i < M; i++) for (int j = 0; j < M; j++) y[i*8+:8] ^= products[(i*M+j)*8+:8];
  end
endmodule
