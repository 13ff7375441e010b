comment Writes the elements of a Boolean array, the last subscript varying fastest;
begin
  procedure outbarray(channel, a);
    value channel; integer channel; Boolean array a;
  begin
    integer k;
    for k := 1 step 1 until elements(a) do outboolean(channel, nth(a, k) != 0)
  end;
end
