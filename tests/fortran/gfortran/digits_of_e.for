C     NINETY DIGITS OF E, BY CHANGE OF RADIX
      INTEGER REST(70), DIGIT(18), CARRY
      DATA REST /70*1/
      DO 2 I = 1, 18
      CARRY = 0
      DO 1 J = 1, 69
      K = 71 - J
      N = 100000 * REST(K) + CARRY
      CARRY = N / K
    1 REST(K) = N - K * CARRY
    2 DIGIT(I) = CARRY
      WRITE (6, 3) DIGIT
    3 FORMAT (7H E = 2 / (1X, 6I6))
      STOP
      END
