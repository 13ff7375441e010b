C     THE PRIMES BELOW 60
      DIMENSION IFIX(60)
      DO 1 I = 2, 60
    1 IFIX(I) = 1
      DO 4 I = 2, 60
      IF (IFIX(I)) 4, 4, 2
    2 WRITE OUTPUT TAPE 6, 9, I, XMODF(I, 4)
      DO 3 J = I, 60, I
    3 IFIX(J) = 0
    4 CONTINUE
    9 FORMAT (1H , 2I4)
      CALL EXIT
      END (1, 0, 0, 0, 0)
