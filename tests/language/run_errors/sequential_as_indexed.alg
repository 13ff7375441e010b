BEGIN
  COMMENT error 40: now as an indexed file$
  WRITE(FILE(1), 1)$ WRITE(FILE(1, 0), 1)
END$
