comment The IFIP procedure. A character that the string lacks gives its code, negated;
begin
  procedure insymbol(channel, str, int);
    value channel; integer channel, int; string str;
  begin
    integer wanted, found;
    wanted := getcode(channel);
    found := place(wanted, str);
    int := if found = 0 then -wanted else found
  end;
end
