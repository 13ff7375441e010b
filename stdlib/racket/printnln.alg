comment Writes the number and ends the line;
begin
  procedure printnln(x);
    value x;
  begin
    printn(x);
    put(1, "\n")
  end;
end
