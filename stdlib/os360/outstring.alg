comment Writes the string with nothing after it. One that does not fit the line starts the next;
begin
  procedure outstring(channel, str);
    value channel; integer channel; string str;
  begin
    integer at;
    room(channel, sizeof(str));
    for at := 1 step 1 until sizeof(str) do
    begin
      room(channel, 1);
      putcode(channel, codeof(str, at))
    end
  end;
end
