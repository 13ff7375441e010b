comment 1 if n is even, and -1 if it is odd;
begin
  integer procedure EVEN(n);
    value n; integer n;
    EVEN := 1 - 2 * mod(n, 2);
end
