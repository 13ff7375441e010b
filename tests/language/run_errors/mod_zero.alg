BEGIN
  INTEGER I$
  COMMENT error 7: MOD(5, 0)$
  I = MOD(5, I)
END$
