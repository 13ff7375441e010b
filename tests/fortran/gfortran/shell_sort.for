      DIMENSION KEY(60)
      COMMON /SEED/ LAST
      DO 1 I = 1, 60
    1 KEY(I) = NEXT(1000) - 500
      CALL SORT(KEY, 30)
      CALL SORT(KEY(31), 30)
      WRITE (6, 2) KEY, LAST
    2 FORMAT (1X, 10I6)
      STOP
      END
      FUNCTION NEXT(LIMIT)
      COMMON /SEED/ N
      N = MOD(171 * N + 11213, 53125)
      NEXT = N * LIMIT / 53125
      RETURN
      END
      SUBROUTINE SORT(K, N)
      DIMENSION K(N)
      M = N
    1 M = M / 2
      IF (M .EQ. 0) RETURN
      L = N - M
      DO 3 J = 1, L
      I = J
    2 IM = I + M
      IF (K(I) .LE. K(IM)) GO TO 3
      KEEP = K(I)
      K(I) = K(IM)
      K(IM) = KEEP
      I = I - M
      IF (I) 3, 3, 2
    3 CONTINUE
      GO TO 1
      END
      BLOCK DATA
      COMMON /SEED/ N
      DATA N /1108/
      END
