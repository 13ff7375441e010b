comment Function 1 gets the column and 2 sets it. So do 3 and 4 for the line, 5 and 6 for the
  line's length, and 7 and 8 for the lines of a page. 12 opens or closes, 14 advances so many
  lines, and 15 goes to that line of a new page;
begin
  procedure sysact(channel, function, quantity);
    value channel, function; integer channel, function, quantity;
  begin
    integer line;
    procedure advance(lines);
      value lines; integer lines;
      for lines := lines step -1 until 1 do
        if channel = 0 then
        begin
          for line := 0 while getcode(0) != 10 do
        end
        else put(channel, "\n");
    if function = 11 then quantity := setting(channel, 11)
    else if function = 12 then set(channel, 11, quantity)
    else if function = 14 or function = 15 and channel = 0 then
      advance(quantity)
    else if function = 15 then
    begin
      newpage(channel);
      advance(quantity - 1)
    end
    else control(channel, function, quantity, channel = 0)
  end;
end
