comment The place of the next character in the string, or 0 if it has none;
begin
  procedure inchar(channel, str, int);
    value channel; integer channel, int; string str;
  begin
    integer wanted, place, found;
    wanted := getcode(channel);
    for place := sizeof(str) step -1 until 1 do
      if codeof(str, place) = wanted then found := place;
    int := found
  end;
end
