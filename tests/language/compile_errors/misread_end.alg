BEGIN INTEGER I$
  FOR I = 1, 2 DO
  BEGIN WRITE(I)$
  COMMENT error 7: did you mean END$
  ENDS
  BEGIN WRITE(I) FND OF LOOP$ COMMENT error 7: did you mean END$
  WRITE(K)$ COMMENT error 24$
END$
