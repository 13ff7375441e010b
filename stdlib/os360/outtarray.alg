comment Writes the elements of an integer array, the last subscript varying fastest;
begin
  procedure outtarray(channel, a);
    value channel; integer channel; integer array a;
  begin
    integer k;
    for k := 1 step 1 until elements(a) do outinteger(channel, nth(a, k))
  end;
end
