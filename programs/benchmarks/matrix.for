C     THE SAME WORK AS MATRIX.ALG
      DIMENSION A(200, 200), B(200, 200), C(200, 200)
      N = 200
      DO 1 I = 1, N
      DO 1 J = 1, N
      A(I, J) = (I - J) * 0.5
    1 B(I, J) = (I + J) * 0.25
      DO 2 I = 1, 20
    2 CALL PRODCT(A, B, C, N)
      PRINT 3, INT(C(N, 1))
    3 FORMAT (I12)
      END
      SUBROUTINE PRODCT(A, B, C, N)
      DIMENSION A(N, N), B(N, N), C(N, N)
      DO 2 I = 1, N
      DO 2 J = 1, N
      S = 0.0
      DO 1 K = 1, N
    1 S = S + A(I, K) * B(K, J)
    2 C(I, J) = S
      RETURN
      END
