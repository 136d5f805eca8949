{{header}}

`timescale 1ns / 1ps

module {{name}} (
    input  wire [{{top}}:0] x,
    output wire [{{top}}:0] y
);
{{network}}
endmodule
