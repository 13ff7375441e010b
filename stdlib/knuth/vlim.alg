comment Sets the first and last line of a page, within a layout procedure;
begin
  procedure vlim(top, bottom);
    value top, bottom; integer top, bottom;
    layout(2, top, bottom);
end
