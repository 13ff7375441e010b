comment Writes the number in standard format;
begin
  procedure outreal(channel, re);
    value channel, re; integer channel; real re;
    output(channel, "", re);
end
