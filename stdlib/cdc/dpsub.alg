comment c and cc become the head and the tail of the double-length difference of a and b;
begin
  procedure dpsub(a, b, c, cc);
    value a, b; real a, b, c, cc;
    lngsub(a, 0, b, 0, c, cc);
end
