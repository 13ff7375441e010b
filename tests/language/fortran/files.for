      DIMENSION A(3)
      DOUBLE PRECISION D
      DO 1 I = 1, 3
    1 WRITE (9) I, (FLOAT(I * J), J = 1, 3), 1D0 / I
      END FILE 9
      REWIND 9
    2 READ (9, END=3) I, A, D
      GO TO 2
    3 BACKSPACE 9
      BACKSPACE 9
      READ TAPE 9, K, A
      PRINT 4, K, A, D
    4 FORMAT (I2, 3F4.1, F19.16)
C prints: 3 3.0 6.0 9.0 .3333333333333333
      WRITE (10, 5) 1, 2, 3
    5 FORMAT (2I2)
      BACKSPACE 10
      READ (10, 5) I
      REWIND 10
      READ (10, 5) J, K
      PRINT 5, I, J, K
C prints: 3 1 2
C error 24: unit 10 has no more records
      READ (10, 5) I, J, K
      END
