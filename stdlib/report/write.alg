begin
  procedure write(str);
    string str;
    put(1, str);
end
