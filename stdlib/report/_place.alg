comment The place of the character with this code in the string, or 0 if it has none;
begin
  integer procedure place(code, str);
    value code; integer code; string str;
  begin
    integer at;
    for at := 1 step 1 until sizeof(str) do
      if codeof(str, at) = code then
      begin
        place := at;
        go to found
      end;
  found:
  end;
end
