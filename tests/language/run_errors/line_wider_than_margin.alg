BEGIN
  COMMENT error 27: 12 are allowed$
  MARGIN('W,2.')$ WRITE(1, 2)
END$
