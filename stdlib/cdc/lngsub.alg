comment c and cc become the head and the tail of the double-length difference of a + aa and b +
  bb;
begin
  procedure lngsub(a, aa, b, bb, c, cc);
    value a, aa, b, bb; real a, aa, b, bb, c, cc;
  begin
    c := longpart(2, a, aa, b, bb, false);
    cc := longpart(2, a, aa, b, bb, true)
  end;
end
