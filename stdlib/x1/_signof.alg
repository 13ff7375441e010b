comment Writes + or -;
begin
  procedure signof(x);
    value x; real x;
    if x < 0 then put(1, "-") else put(1, "+");
end
