    task run_vector;
        begin
            x = stimulus;
            #10 check_output;
        end
    endtask
