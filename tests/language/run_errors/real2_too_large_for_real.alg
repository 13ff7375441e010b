BEGIN
  REAL X$ REAL2 D$
  COMMENT error 6: 1&&300$
  D = 1&&300$ X = D
END$
