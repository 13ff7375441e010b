BEGIN
  INTEGER I$
  COMMENT error 22: empty$
  I = MAX(FOR I = (1,1,0) DO I)
END$
