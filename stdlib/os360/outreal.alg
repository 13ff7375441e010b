comment Writes the number as in +1.234567'+01, and two blanks;
begin
  procedure outreal(channel, re);
    value channel, re; integer channel; real re;
  begin
    integer power;
    procedure signof(x);
      value x; real x;
      if x < 0 then put(channel, "-") else put(channel, "+");
    power := if re = 0 then 0 else order(re, 7) - 1;
    room(channel, 13);
    signof(re);
    putdigits(channel, re, 6 - power, 7, 7);
    put(channel, ".");
    putdigits(channel, re, 6 - power, 6, 1);
    put(channel, "'");
    signof(power);
    putdigits(channel, power, 0, max(2, digitcount(power, 0)), 1);
    gap(channel)
  end;
end
