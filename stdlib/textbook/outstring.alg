comment outstring(channel, s) writes the string. With no channel it writes on standard output;
begin
  procedure outstring_short(str);
    string str;
    put(1, str);
end
