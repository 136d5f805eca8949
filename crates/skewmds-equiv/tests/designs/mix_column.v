// One column of AES MixColumns, or of its inverse when `decrypt` is set.
module mix_column (
    input        decrypt,
    input  [7:0] a0, a1, a2, a3,
    output [7:0] b0, b1, b2, b3
);
  function [7:0] xtime(input [7:0] a);
    if (a[7]) xtime = (a << 1) ^ 8'h1b;
    else xtime = a << 1;
  endfunction

  // The inverse is the forward matrix after circ(5, 0, 4, 0).
  wire [7:0] u = decrypt ? xtime(xtime(a0 ^ a2)) : 8'h00;
  wire [7:0] v = decrypt ? xtime(xtime(a1 ^ a3)) : 8'h00;
  wire [7:0] c0 = a0 ^ u, c1 = a1 ^ v, c2 = a2 ^ u, c3 = a3 ^ v;
  wire [7:0] sum = c0 ^ c1 ^ c2 ^ c3;

  assign b0 = c0 ^ sum ^ xtime(c0 ^ c1);
  assign b1 = c1 ^ sum ^ xtime(c1 ^ c2);
  assign b2 = c2 ^ sum ^ xtime(c2 ^ c3);
  assign b3 = c3 ^ sum ^ xtime(c3 ^ c0);
endmodule
