comment input(channel, format, v, ...) reads numbers, truth values and arrays as the format string
  says. A field is as wide as it would print;
begin
  procedure input_first(channel, format);
    value channel; integer channel; string format;
    openformat(channel, format, true);

  procedure input_each(item);
    getitem(item);

  procedure input_last;
    closeformat;
end
