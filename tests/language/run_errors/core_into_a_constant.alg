BEGIN
  COMMENT error 4: variable is needed$
  WRITE(CORE('AB'), 1)
END$
