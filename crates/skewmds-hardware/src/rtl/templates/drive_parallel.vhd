        procedure run_vector is
        begin
            x <= stimulus;
            wait for 10 ns;
            check_output;
        end procedure;
