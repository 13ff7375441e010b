begin
  procedure newline(channel);
    value channel; integer channel;
    put(channel, "\n");
end
