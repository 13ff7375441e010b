comment outinteger(channel, i) writes the number and one blank. With no channel it writes on
  standard output;
begin
  procedure outinteger_short(int);
    value int; integer int;
    put(1, int);
end
