BEGIN
  COMMENT error 31: WRITE one$
  L: WRITE(1, L, L)
END$
