BEGIN
  REAL X$
  COMMENT error 6: 2 ** 127$
  X = 2$ X = X ** 127
END$
