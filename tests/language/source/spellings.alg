COMMENT a comment may come first, and hold anything: blåbær 'ø';
begin
  integer array row[0..1]; integer cos, reset;
  local anything at all;
  cos := 3; reset = 4$ row[0] := cos; row(1] = reset;
  first.. second: write(row, 'don''t')$ COMMENT prints: 3 4 DON'T$
  if cos lss 0 then begin cos := 0 end the comment stops at
  else write(1)$ COMMENT prints: 1$
  go a; a: goto b; b: go to c;
  c: comment after a label;
end of the program
