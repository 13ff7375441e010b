comment Sets the columns from one tab stop of J to the next, within a layout procedure;
begin
  procedure tabulation(columns);
    value columns; integer columns;
    layout(3, 1, columns);
end
