COMMENT A SESSION SAVED BY NUALGOL;
BEGIN
  INTEGER k;
  REAL ARRAY c[0:1];
  integer procedure count(m); value m; integer m;
begin own integer n; own real array a[1:m]; own Boolean array never[1:m];
  n := n + 1; a[m] := a[m] + 0.5;
  begin own integer n; n := n + 100; count := n end;
  print(n, a[m])
end;
  procedure idle; begin own integer array b[1:2]; b[1] := 1 end;
  k := 7;
  c[1] := 2.5;
  BEGIN COMMENT nualgol own of count;
    OWN INTEGER n;
    n := 2
  END;
  BEGIN COMMENT nualgol own of count;
    OWN REAL ARRAY a[1:2];
    a[2] := 1.0
  END;
  BEGIN COMMENT nualgol own of count, 2;
    OWN INTEGER n;
    n := 200
  END;
END
