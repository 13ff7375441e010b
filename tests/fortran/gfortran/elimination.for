C     GAUSS-JORDAN IN THE CORNER OF A LARGER ARRAY
      DIMENSION A(7, 7)
      DO 2 I = 1, 5
      DO 1 J = 1, 5
    1 A(I, J) = 1. / FLOAT(I + J)
      A(I, I) = A(I, I) + 2.
    2 A(I, 6) = I + 3
      CALL SOLVE(A, 7, 5, DET)
      WRITE (6, 3) DET, (A(I, 6), I = 1, 5)
    3 FORMAT (1X, 3E18.9)
      STOP
      END
      SUBROUTINE SOLVE(A, M, N, DET)
      DIMENSION A(M, M)
      DET = 1.
      N1 = N + 1
      DO 3 K = 1, N
      PIVOT = A(K, K)
      DET = DET * PIVOT
      DO 1 J = K, N1
    1 A(K, J) = A(K, J) / PIVOT
      DO 3 I = 1, N
      IF (I .EQ. K) GO TO 3
      F = A(I, K)
      DO 2 J = K, N1
    2 A(I, J) = A(I, J) - F * A(K, J)
    3 CONTINUE
      RETURN
      END
