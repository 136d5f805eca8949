        procedure tick is
        begin
            wait for 5 ns;
            clk <= '1';
            wait for 4 ns;
            if done /= '0' and done /= '1' and rst = '{{reset_off}}' then
                fail("vector " & to_string(index) & ": done is " & to_string(done));
            end if;
            wait for 1 ns;
            clk <= '0';
        end procedure;

        procedure run_vector is
            variable waited : natural := 0;
        begin
            x <= stimulus;
            if index = 1 then
                tick;
                tick;
                rst <= '{{reset_off}}';
                tick;
            end if;
            start <= '1';
            tick;
            start <= '0';
            if not HOLD_X then
                x <= not stimulus;
            end if;
            wait for 1 ns;
            while done /= '1' loop
                if waited >= TIMEOUT then
                    fail("vector " & to_string(index) & ": timed out after "
                         & to_string(waited) & " clocks");
                end if;
                tick;
                waited := waited + 1;
            end loop;
            check_output;
            -- Idle for 0, 1 or 2 clocks: y must stay right while done stays high.
            for i in 1 to index mod 3 loop
                tick;
                if done = '1' then
                    check_output;
                end if;
            end loop;
        end procedure;
