comment ininteger(channel, i) reads a number, and the character after it. With no channel it reads
  standard input;
begin
  procedure ininteger_short(int);
    integer int;
    int := getinteger(0);
end
