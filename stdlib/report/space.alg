begin
  procedure space(channel);
    value channel; integer channel;
    put(channel, " ");
end
