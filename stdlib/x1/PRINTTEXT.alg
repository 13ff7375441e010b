comment Writes the string, with each symbol as the X1 printed it;
begin
  procedure PRINTTEXT(str);
    string str;
  begin
    integer at, this, pair;
    for at := 1 step 1 until sizeof(str) do
    begin
      this := codeof(str, at);
      pair := 0;
      if at < sizeof(str) then
      begin
        if this = codeof("|", 1) then pair := place(codeof(str, at + 1), "∧=<>")
        else if this = codeof("_", 1) then
          pair := place(codeof(str, at + 1), "\0\0\0\0><=¬:")
      end;
      if pair > 0 then
      begin
        this := codeof("↑≠`'≥≤≡⊃÷", pair);
        at := at + 1
      end
      else if place(this, "*@") > 0 then
        this := codeof("×⏨", place(this, "*@"));
      putcode(1, this)
    end
  end;
end
