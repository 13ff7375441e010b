comment Writes the string and ends the line;
begin
  procedure printsln(str);
    string str;
    put(1, str, "\n");
end
