comment c and cc become the head and the tail of the double-length quotient of a and b;
begin
  procedure dpdiv(a, b, c, cc);
    value a, b; real a, b, c, cc;
    lngdiv(a, 0, b, 0, c, cc);
end
