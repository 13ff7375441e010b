comment Writes the elements in standard format, the last subscript varying fastest;
begin
  procedure outarray(channel, a);
    value channel; integer channel;
    output(channel, "", a);
end
