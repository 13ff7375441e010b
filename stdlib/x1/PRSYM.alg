comment Writes the character with this code, or ⎕ if there is none;
begin
  procedure PRSYM(code);
    value code; integer code;
  begin
    integer procedure character(at, str);
      value at; integer at; string str;
      character := codeof(str, at);
    code := mod(code, 128);
    if code = 92 then put(1, ":=") else putcode(1, table(character, code + 1))
  end;
end
