    signal clk, start : std_logic := '0';
    signal rst : std_logic := '{{reset_on}}';
    signal done : std_logic;
