{{header}}

`timescale 1ns / 1ps

module {{name}} (
    input  wire clk,
    input  wire rst,
    input  wire start,
    input  wire [{{top}}:0] x,
    output wire [{{top}}:0] y,
    output reg  done
);
    reg  [{{top}}:0] state;
    wire [{{top}}:0] stepped;
    reg  [{{counter_top}}:0] steps_left;

    always @(posedge clk) begin
        if (start)
            state <= x;
        else if (steps_left != 0)
            state <= stepped;

        if (rst) begin
            steps_left <= 0;
            done <= 1'b0;
        end else if (start) begin
            steps_left <= {{clocks}};
            done <= 1'b0;
        end else if (steps_left != 0) begin
            steps_left <= steps_left - 1'b1;
            done <= steps_left == 1;
        end
    end

    // One step of the shift register.
{{network}}

    // The output.
{{finish}}
endmodule
