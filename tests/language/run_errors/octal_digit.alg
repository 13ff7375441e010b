BEGIN
  INTEGER I$ COMMENT card: |19|$
  COMMENT error 38: base 8$
  READ(<<A,I2.8>>, I)
END$
