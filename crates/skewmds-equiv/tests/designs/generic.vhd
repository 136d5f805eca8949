-- Any matrix, by a multiplier function or by log tables to the base 3. The package `matrix` gives
-- the size M, the degree N, the modulus less its top term as TAIL, and ENTRIES, row by row from
-- the most significant end.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.matrix.all;

entity generic_layer is
  generic (USE_LOGS : boolean := false);
  port (x : in std_logic_vector(M * N - 1 downto 0); y : out std_logic_vector(M * N - 1 downto 0));
end entity;

architecture rtl of generic_layer is
  subtype element is std_logic_vector(N - 1 downto 0);
  type table is array (0 to 2 ** N - 1) of natural range 0 to 2 ** N - 1;

  function mul(a, b : element) return element is
    variable product : element := (others => '0');
  begin
    for k in N - 1 downto 0 loop
      if product(N - 1) = '1' then
        product := (product(N - 2 downto 0) & '0') xor TAIL;
      else
        product := product(N - 2 downto 0) & '0';
      end if;
      if b(k) = '1' then
        product := product xor a;
      end if;
    end loop;
    return product;
  end function;

  function powers(inverted : boolean) return table is
    variable result : table := (others => 0);
    variable power : element := std_logic_vector(to_unsigned(1, N));
  begin
    for i in 0 to 2 ** N - 2 loop
      if inverted then
        result(to_integer(unsigned(power))) := i;
      else
        result(i) := to_integer(unsigned(power));
      end if;
      power := mul(power, std_logic_vector(to_unsigned(3, N)));
    end loop;
    return result;
  end function;

  constant EXPS : table := powers(false);
  constant LOGS : table := powers(true);

  function log_mul(a, b : element) return element is
    variable sum : natural;
  begin
    if unsigned(a) = 0 or unsigned(b) = 0 then
      return (element'range => '0');
    end if;
    sum := LOGS(to_integer(unsigned(a))) + LOGS(to_integer(unsigned(b)));
    return std_logic_vector(to_unsigned(EXPS(sum mod (2 ** N - 1)), N));
  end function;
begin
  process (x)
    variable sum, a, b : element;
  begin
    for i in 0 to M - 1 loop
      sum := (others => '0');
      for j in 0 to M - 1 loop
        a := x(j * N + N - 1 downto j * N);
        b := ENTRIES((i * M + j) * N + N - 1 downto (i * M + j) * N);
        if USE_LOGS then
          sum := sum xor log_mul(a, b);
        else
          sum := sum xor mul(a, b);
        end if;
      end loop;
      y(i * N + N - 1 downto i * N) <= sum;
    end loop;
  end process;
end architecture;
