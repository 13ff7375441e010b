begin
  procedure outinteger(channel, int);
    value channel, int; integer channel, int;
    put(channel, int);
end
