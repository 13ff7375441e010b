comment Writes the number in standard format, as a real is;
begin
  procedure outinteger(channel, int);
    value channel, int; integer channel, int;
    output(channel, "", int);
end
