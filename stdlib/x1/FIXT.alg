comment Writes a sign, n places for the whole part, m decimals and a blank. What does not fit is
  written by FLOT;
begin
  procedure FIXT(n, m, x);
    value n, m, x; integer n, m; real x;
    fixed(n, m, x, true);
end
