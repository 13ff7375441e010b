comment output(channel, format, v, ...) writes numbers, truth values and arrays as the format
  string says. It writes strings too, and leaves the line open;
begin
  procedure output_first(channel, format);
    value channel; integer channel; string format;
    openformat(channel, format, false);

  procedure output_each(item);
    putitem(item);

  procedure output_last;
    closeformat;
end
