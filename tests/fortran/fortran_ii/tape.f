C     RECORDS ON A SCRATCH TAPE
      DIMENSION M(2, 3)
      DO 1 I = 1, 6
    1 M(I) = I * I
      DO 2 J = 1, 3
    2 WRITE TAPE 9, (M(I, J), I = 1, 2)
      END FILE 9
      REWIND 9
      READ TAPE 9, K
      READ TAPE 9, K, L
      BACKSPACE 9
      READ TAPE 9, N
      PRINT 3, K, L, N
    3 FORMAT (1H , 3I4)
      STOP
      END
