comment Writes the two blanks that follow a value, as far as the line has room;
begin
  procedure gap(channel);
    value channel; integer channel;
    blanks(channel, min(2, setting(channel, 3) - setting(channel, 1)));
end
