begin
  procedure outterminator(channel);
    value channel; integer channel;
    put(channel, " ");
end
