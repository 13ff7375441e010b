comment Sets the first and last column, within a layout procedure;
begin
  procedure hlim(left, right);
    value left, right; integer left, right;
    layout(1, left, right);
end
