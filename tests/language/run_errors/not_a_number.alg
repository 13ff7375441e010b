BEGIN
  INTEGER I$ COMMENT card: |1,2,3|$
  COMMENT error 18: separated by blanks$
  READ(I)
END$
