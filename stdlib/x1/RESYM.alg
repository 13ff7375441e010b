comment The code of the next character of the data, or 255 at its end;
begin
  integer procedure RESYM;
  begin
    integer this, found;
  again:
    if exhausted(0) then RESYM := 255
    else
    begin
      this := getcode(0);
      if this = 13 then go to again;
      found := place(this, "*@|_");
      if found > 0 then
        RESYM := if found = 1 then 66 else if found = 2 then 89 else 159 + found
      else
      begin
        found := table(place, this);
        if found = 0 or this = codeof("⎕", 1) then
          refuse("the X1 has no character for the Unicode number ?", this);
        RESYM := found - 1
      end
    end
  end;
end
