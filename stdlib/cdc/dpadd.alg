comment c and cc become the head and the tail of the double-length sum of a and b;
begin
  procedure dpadd(a, b, c, cc);
    value a, b; real a, b, c, cc;
    lngadd(a, 0, b, 0, c, cc);
end
