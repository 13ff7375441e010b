BEGIN
  INTEGER I$
  COMMENT error 18: too few values$
  READ(CORE('1 '), I, I)
END$
