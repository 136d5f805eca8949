    // The clocks that done may take.
    parameter TIMEOUT = {{timeout}};
    // Set this to 1 for a core that needs x held until done.
    parameter HOLD_X = {{hold}};

    reg  clk = 1'b0, rst = 1'b{{reset_on}}, start = 1'b0;
    wire done;
    integer waited;

    task tick;
        begin
            #5 clk = 1'b1;
            #4 if (done !== 1'b0 && done !== 1'b1 && rst == 1'b{{reset_off}})
                $fatal(1, "FAIL: vector %0d: done is %b", index, done);
            #1 clk = 1'b0;
        end
    endtask

    task run_vector;
        begin
            x = stimulus;
            if (index == 1) begin
                repeat (2) tick;
                rst = 1'b{{reset_off}};
                tick;
            end
            start = 1'b1;
            tick;
            start = 1'b0;
            if (HOLD_X == 0)
                x = ~stimulus;
            #1;
            for (waited = 0; !done; waited = waited + 1) begin
                if (waited >= TIMEOUT)
                    $fatal(1, "FAIL: vector %0d: timed out after %0d clocks", index, waited);
                tick;
            end
            check_output;
            // Idle for 0, 1 or 2 clocks: y must stay right while done stays high.
            repeat (index % 3) begin
                tick;
                if (done)
                    check_output;
            end
        end
    endtask
