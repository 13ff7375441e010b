comment format(string, n, ...) gives the format, within a layout procedure. Each X in it takes the
  next n as its count;
begin
  procedure format_first(format);
    string format;
    setformat(format);

  procedure format_each(count);
    value count; integer count;
    addcount(count);
end
