begin
  procedure outreal(channel, re);
    value channel, re; integer channel; real re;
    put(channel, re);
end
