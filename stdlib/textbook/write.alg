comment write(v, ...) is print, but one string alone is written with no line end. Beside plain
  keywords the name is in small letters only;
begin
  procedure write(str);
    string str;
    put(1, str);

  procedure write_each(item);
    put(1, item);

  procedure write_last;
    put(1, "\n");
end
