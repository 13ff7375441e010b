begin
  procedure ininteger(channel, int);
    value channel; integer channel, int;
    int := getinteger(channel);
end
