comment Writes the number with nothing after it;
begin
  procedure printn(x);
    value x; real x;
    putreal(1, x, 8);

  procedure printn_integer(i);
    value i; integer i;
    putinteger(1, i);

  procedure printn_Boolean(b);
    value b; Boolean b;
    if b then put(1, "#t") else put(1, "#f");
end
