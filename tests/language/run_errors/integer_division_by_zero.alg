BEGIN
  INTEGER I$
  COMMENT error 7: 5 // 0$
  I = 5 // I
END$
