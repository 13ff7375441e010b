comment Names where reading goes at the end of the data;
begin
  procedure eof(channel, exit);
    value channel; integer channel; label exit;
    ateof(channel, exit);
end
