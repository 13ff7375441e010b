comment Reads the elements of a real array, the last subscript varying fastest;
begin
  procedure inarray(channel, a);
    value channel; integer channel; real array a;
  begin
    openformat(channel, "", true);
    getitem(a);
    closeformat
  end;
end
