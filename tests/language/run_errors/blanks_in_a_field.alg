BEGIN
  INTEGER I$ COMMENT card: |1 2|$
  COMMENT error 38: may not contain blanks$
  READ(<<A,I3>>, I)
END$
