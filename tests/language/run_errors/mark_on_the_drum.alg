BEGIN
  COMMENT error 27: sequential file$
  WRITE(DRUM(0), EOF)
END$
