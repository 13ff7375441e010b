C     A SIEVE, AND THE FACTORS OF SOME NUMBERS
      LOGICAL OUT(2000)
      DIMENSION LIST(400), IFACT(20)
      DO 10 I = 1, 2000
   10 OUT(I) = .FALSE.
      N = 0
      DO 30 I = 2, 2000
      IF (OUT(I)) GO TO 30
      N = N + 1
      LIST(N) = I
      DO 20 J = I, 2000, I
   20 OUT(J) = .TRUE.
   30 CONTINUE
      WRITE (6, 1) N, (LIST(I), I = 1, N, 15)
      DO 60 M = 999990, 1000000
      K = 0
      LEFT = M
      DO 50 I = 1, N
   40 IF (MOD(LEFT, LIST(I))) 50, 45, 50
   45 K = K + 1
      IFACT(K) = LIST(I)
      LEFT = LEFT / LIST(I)
      GO TO 40
   50 CONTINUE
   60 WRITE (6, 1) M, LEFT, (IFACT(I), I = 1, K)
    1 FORMAT (1X, 8I9)
      STOP
      END
