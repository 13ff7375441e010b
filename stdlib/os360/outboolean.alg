comment Writes 'TRUE' or 'FALSE' in seven columns, and two blanks;
begin
  procedure outboolean(channel, truth);
    value channel, truth; integer channel; Boolean truth;
  begin
    room(channel, 7);
    if truth then put(channel, "'TRUE' ") else put(channel, "'FALSE'");
    gap(channel)
  end;
end
