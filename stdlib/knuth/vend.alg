comment Within a layout procedure, names what to call when a page has ended: by *, at the margin,
  and at the edge of the paper;
begin
  procedure vend(normal, margin, edge);
    procedure normal, margin, edge;
    onend(true, normal, margin, edge);
end
