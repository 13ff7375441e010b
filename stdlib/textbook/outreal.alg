comment outreal(channel, x) writes the number as C's %.8g does, and one blank. With no channel it
  writes on standard output;
begin
  procedure outreal_short(re);
    value re; real re;
    put(1, re);
end
