comment What FIXT and ABSFIXT have in common;
begin
  procedure fixed(n, m, x, signed);
    value n, m, x, signed; integer n, m; real x; Boolean signed;
  begin
    integer whole;
    Boolean fits;
    fits := n >= 0 and m >= 0 and n + m >= 1 and n + m <= 21;
    if fits then
    begin
      whole := digitcount(x, m) - m;
      fits := whole <= n
    end;
    if not fits then FLOT(13, 3, x)
    else
    begin
      if signed then signof(x) else put(1, " ");
      whole := max(whole, min(n, 1));
      blanks(1, n - whole);
      putdigits(1, x, m, whole + m, m + 1);
      if m > 0 then
      begin
        put(1, ".");
        putdigits(1, x, m, m, 1)
      end;
      put(1, " ")
    end
  end;
end
