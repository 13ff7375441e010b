BEGIN
  REAL X$
  COMMENT error 15: -2 is negative$
  X = -2$ X = X ** 2.0
END$
