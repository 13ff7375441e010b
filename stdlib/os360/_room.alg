comment Starts a new line unless this one has room for so many characters;
begin
  procedure room(channel, width);
    value channel, width; integer channel, width;
    if setting(channel, 1) > 0
       and setting(channel, 1) + width > setting(channel, 3) then
      put(channel, "\n");
end
