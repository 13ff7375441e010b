comment Writes the elements of a real array, the last subscript varying fastest;
begin
  procedure outarray(channel, a);
    value channel; integer channel; real array a;
  begin
    integer k;
    for k := 1 step 1 until elements(a) do outreal(channel, nth(a, k))
  end;
end
