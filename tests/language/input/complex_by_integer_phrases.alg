BEGIN COMPLEX Z$
  COMMENT card: |   8  -3|$
  READ(<<A, I4, N4>>, Z)$ WRITE(<<2D5.1, A1>>, Z)$ COMMENT prints: 8.0 -3.0$
END$
