comment Reads the elements of an integer array, the last subscript varying fastest;
begin
  procedure intarray(channel, a);
    value channel; integer channel; integer array a;
  begin
    openformat(channel, "", true);
    getitem(a);
    closeformat
  end;
end
