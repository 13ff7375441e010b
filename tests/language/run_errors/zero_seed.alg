BEGIN
  INTEGER U$
  COMMENT error 22: odd number$
  WRITE(DRAW(0.5, U))
END$
