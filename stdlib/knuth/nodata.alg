comment Within a layout procedure, names where to go at the end of the data;
begin
  procedure nodata(exit);
    label exit;
    atend(exit);
end
