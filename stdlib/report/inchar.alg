comment The place of the next character in the string, or 0 if it has none. A NUL ends every
  string in C, so its place is the length plus one;
begin
  procedure inchar(channel, str, int);
    value channel; integer channel, int; string str;
  begin
    integer wanted, found;
    wanted := getcode(channel);
    found := place(wanted, str);
    int := if found = 0 and wanted = 0 then sizeof(str) + 1 else found
  end;
end
