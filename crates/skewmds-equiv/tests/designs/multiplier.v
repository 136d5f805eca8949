// Any matrix, by a shift-and-add multiplier function. matrix.vh defines the size M, the degree N,
// the modulus less its top term as TAIL, and ENTRIES, row by row from the most significant end.
`include "matrix.vh"
module multiplier (input [`M*`N-1:0] x, output [`M*`N-1:0] y);
  localparam M = `M, N = `N;
  localparam [M*M*N-1:0] ENTRIES = `ENTRIES;

  function [N-1:0] mul(input [N-1:0] a, input [N-1:0] b);
    integer k;
    begin
      mul = 0;
      for (k = N - 1; k >= 0; k = k - 1) begin
        mul = mul[N-1] ? (mul << 1) ^ `TAIL : mul << 1;
        if (b[k]) mul = mul ^ a;
      end
    end
  endfunction

  genvar i, j;
  for (i = 0; i < M; i = i + 1) begin : row
    wire [(M+1)*N-1:0] sums;
    assign sums[0+:N] = 0;
    for (j = 0; j < M; j = j + 1) begin : column
      assign sums[(j+1)*N+:N] = sums[j*N+:N] ^ mul(x[j*N+:N], ENTRIES[(i*M+j)*N+:N]);
    end
    assign y[i*N+:N] = sums[M*N+:N];
  end
endmodule
