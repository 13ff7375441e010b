comment Writes so many blanks, or none if the count is not above zero;
begin
  procedure blanks(channel, count);
    value channel, count; integer channel, count;
    for count := count step -1 until 1 do put(channel, " ");
end
