BEGIN
  INTEGER I$ COMMENT card: |1|$
  COMMENT error 38: S3 cannot read an INTEGER$
  READ(<<A,S3>>, I)
END$
