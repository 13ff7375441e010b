comment Writes a tab character;
begin
  procedure TAB;
    put(1, "\t");
end
