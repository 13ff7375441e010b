comment Writes the string with nothing after it;
begin
  procedure prints(str);
    string str;
    put(1, str);
end
