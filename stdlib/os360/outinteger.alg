comment Writes eleven columns, with a sign unless the number is zero, and two blanks;
begin
  procedure outinteger(channel, int);
    value channel, int; integer channel, int;
  begin
    room(channel, 11);
    blanks(channel, 10 - digitcount(int, 0));
    if int > 0 then put(channel, "+");
    putinteger(channel, int);
    gap(channel)
  end;
end
