comment Writes a sign, a point, n digits, an exponent in m places and a blank. If m is left out it
  is 2;
begin
  procedure FLOT(n, m, x);
    value n, m, x; integer n, m; real x;
  begin
    integer power;
    if n < 1 or n > 13 or m < 1 or m > 3 then
    begin
      n := 13;
      m := 3
    end;
    if digitcount(order(x, n), 0) > m then
    begin
      n := 13;
      m := 3
    end;
    power := order(x, n);
    signof(x);
    put(1, ".");
    putdigits(1, x, n - power, n, 1);
    put(1, "⏨");
    signof(power);
    blanks(1, m - max(1, digitcount(power, 0)));
    putinteger(1, abs(power));
    put(1, " ")
  end;

  procedure FLOT_short(n, x);
    value n, x; integer n; real x;
    FLOT(n, 2, x);
end
