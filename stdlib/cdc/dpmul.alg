comment c and cc become the head and the tail of the double-length product of a and b;
begin
  procedure dpmul(a, b, c, cc);
    value a, b; real a, b, c, cc;
    lngmul(a, 0, b, 0, c, cc);
end
