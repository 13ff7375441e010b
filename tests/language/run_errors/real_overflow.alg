BEGIN
  REAL X$
  COMMENT error 6: 1&38 + 1&38$
  X = 1&38$ X = X + X
END$
