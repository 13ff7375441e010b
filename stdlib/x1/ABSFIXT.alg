comment Like FIXT, with a blank for the sign;
begin
  procedure ABSFIXT(n, m, x);
    value n, m, x; integer n, m; real x;
    fixed(n, m, x, false);
end
