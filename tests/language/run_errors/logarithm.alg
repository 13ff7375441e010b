BEGIN
  REAL2 D$
  COMMENT error 15: above zero$
  D = LN(D)
END$
