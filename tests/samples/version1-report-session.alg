COMMENT A SESSION SAVED BY NUALGOL;
BEGIN
  REAL ARRAY a[1:2];
  integer procedure f(n); integer n; f := n + 1;
  a[2] := 0.5;
END
