comment Writes n blanks;
begin
  procedure SPACE(n);
    value n; integer n;
    blanks(1, n);
end
