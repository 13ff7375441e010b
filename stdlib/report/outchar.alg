begin
  procedure outchar(channel, str, int);
    value channel, int; integer channel, int; string str;
    if int >= 1 and int <= sizeof(str) then putcode(channel, codeof(str, int))
    else
      refuse("the string has characters 1 to ?, and no character ?",
             sizeof(str), int);
end
