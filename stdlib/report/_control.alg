comment Gets a setting of the channel if the function is odd, and else sets it: the column (1, 2),
  the line (3, 4), the width (5, 6), the lines of a page (7, 8), and the blanks that end a number
  (9, 10);
begin
  procedure control(channel, function, quantity, reads);
    value channel, function, reads; integer channel, function, quantity;
    Boolean reads;
  begin
    integer which, wanted;
    procedure endline;
      if reads then
      begin
        for which := which while getcode(channel) != 10 do
      end
      else put(channel, "\n");
    which := (function + 1) div 2;
    if function < 1 or function > 10 then
      refuse("there is no function ?", function);
    if 2 * which != function then
      quantity := setting(channel, which) + (if which <= 2 then 1 else 0)
    else if which > 2 then set(channel, which, quantity)
    else
    begin
      wanted := quantity - 1;
      if wanted < 0 then
        refuse("lines and columns count from 1, not ?", wanted + 1);
      if which = 2 then
      begin
        if wanted < setting(channel, 2) and not reads then newpage(channel);
        for wanted := wanted while setting(channel, 2) < wanted do endline
      end
      else
      begin
        if wanted > setting(channel, 3) then
          refuse("a line has only ? columns", setting(channel, 3));
        if wanted < setting(channel, 1) then endline;
        wanted := wanted - setting(channel, 1);
        if not reads then blanks(channel, wanted)
        else
          for wanted := wanted step -1 until 1 do
            if getcode(channel) = 10 then wanted := 0
      end
    end
  end;
end
