comment Reads the elements, the last subscript varying fastest;
begin
  procedure inarray(channel, a);
    value channel; integer channel;
    input(channel, "", a);
end
