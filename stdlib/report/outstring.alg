begin
  procedure outstring(channel, str);
    value channel; integer channel; string str;
    put(channel, str);
end
