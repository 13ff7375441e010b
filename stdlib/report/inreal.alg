begin
  procedure inreal(channel, re);
    value channel; integer channel; real re;
    re := getreal(channel);
end
