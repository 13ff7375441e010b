comment Ends the line;
begin
  procedure NLCR;
    put(1, "\n");
end
