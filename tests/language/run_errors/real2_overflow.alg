BEGIN
  REAL2 D$
  COMMENT error 6: REAL2$
  D = 1&&300$ D = D * D
END$
