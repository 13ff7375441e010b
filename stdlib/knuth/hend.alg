comment Within a layout procedure, names what to call when a line has ended: by /, at the margin,
  and at the edge of the paper;
begin
  procedure hend(normal, margin, edge);
    procedure normal, margin, edge;
    onend(false, normal, margin, edge);
end
