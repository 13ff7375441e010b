comment inreal(channel, x) reads a number, and the character after it. With no channel it reads
  standard input;
begin
  procedure inreal_short(re);
    real re;
    re := getreal(0);
end
