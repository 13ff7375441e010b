BEGIN
  INTEGER I$
  COMMENT error 15: zero cannot$
  I = I ** I
END$
