{{header}}

library ieee;
use ieee.std_logic_1164.all;

entity {{name}} is
    port (
        x : in  std_logic_vector({{top}} downto 0);
        y : out std_logic_vector({{top}} downto 0)
    );
end entity;

architecture rtl of {{name}} is
begin
{{network}}
end architecture;
