comment The converse of insymbol;
begin
  procedure outsymbol(channel, str, int);
    value channel, int; integer channel, int; string str;
    if int < 0 then putcode(channel, -int) else outchar(channel, str, int);
end
