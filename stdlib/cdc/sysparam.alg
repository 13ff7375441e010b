comment Gets a setting if the function is odd, and else sets it: the column (1, 2), the line (3,
  4), the width (5, 6), the lines of a page (7, 8), and the blanks that end a number (9, 10);
begin
  procedure sysparam(channel, function, quantity);
    value channel, function; integer channel, function, quantity;
    control(channel, function, quantity, channel = 60 or channel = 70);
end
