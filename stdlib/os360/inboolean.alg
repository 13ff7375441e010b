comment Reads 'TRUE' or 'FALSE';
begin
  procedure inboolean(channel, truth);
    value channel; integer channel; Boolean truth;
  begin
    openformat(channel, "", true);
    getitem(truth);
    closeformat
  end;
end
