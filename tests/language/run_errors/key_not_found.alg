BEGIN
  COMMENT error 32: the end of file 1$
  POSITION(FILE(1), KEY(5))
END$
