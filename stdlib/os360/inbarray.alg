comment Reads the elements of a Boolean array, the last subscript varying fastest;
begin
  procedure inbarray(channel, a);
    value channel; integer channel; Boolean array a;
  begin
    openformat(channel, "", true);
    getitem(a);
    closeformat
  end;
end
