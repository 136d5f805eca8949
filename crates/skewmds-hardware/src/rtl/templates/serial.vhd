{{header}}

library ieee;
use ieee.std_logic_1164.all;

entity {{name}} is
    port (
        clk   : in  std_logic;
        rst   : in  std_logic;
        start : in  std_logic;
        x     : in  std_logic_vector({{top}} downto 0);
        y     : out std_logic_vector({{top}} downto 0);
        done  : out std_logic
    );
end entity;

architecture rtl of {{name}} is
    signal state, stepped : std_logic_vector({{top}} downto 0);
    signal steps_left : natural range 0 to {{clocks}};
begin
    process (clk)
    begin
        if rising_edge(clk) then
            if start = '1' then
                state <= x;
            elsif steps_left /= 0 then
                state <= stepped;
            end if;

            if rst = '1' then
                steps_left <= 0;
                done <= '0';
            elsif start = '1' then
                steps_left <= {{clocks}};
                done <= '0';
            elsif steps_left /= 0 then
                steps_left <= steps_left - 1;
                if steps_left = 1 then
                    done <= '1';
                end if;
            end if;
        end if;
    end process;

    -- One step of the shift register.
{{network}}

    -- The output.
{{finish}}
end architecture;
