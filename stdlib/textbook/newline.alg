comment newline(channel) ends the line. With no channel it ends that of standard output;
begin
  procedure newline_short;
    put(1, "\n");
end
