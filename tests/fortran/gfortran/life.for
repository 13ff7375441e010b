C     A GLIDER, WITH A BOARD THAT IS ALSO ONE LONG ROW
      LOGICAL OLD(8, 8), NEW(8, 8), ROW(64), NEWROW(64)
      EQUIVALENCE (OLD(1, 1), ROW(1)), (NEW(1, 1), NEWROW(1))
      COMMON OLD
      DO 1 I = 1, 64
    1 ROW(I) = I .EQ. 2 .OR. I .EQ. 11 .OR. I .GE. 17 .AND. I .LE. 19
      DO 3 K = 1, 22
      DO 2 I = 1, 8
      DO 2 J = 1, 8
      N = NEAR(I, J)
    2 NEW(I, J) = N .EQ. 3 .OR. OLD(I, J) .AND. .NOT. N .NE. 4
      DO 3 I = 1, 64
    3 ROW(I) = NEWROW(I)
      WRITE (6, 4) ((OLD(I, J), J = 1, 8), I = 1, 8)
    4 FORMAT (8L2)
      STOP
      END
      INTEGER FUNCTION NEAR(I, J)
      LOGICAL BOARD
      COMMON BOARD(8, 8)
      NEAR = 0
      DO 1 K = 6, 8
      DO 1 L = 6, 8
      M = MOD(I + K, 8) + 1
      N = MOD(J + L, 8) + 1
      IF (BOARD(M, N)) NEAR = NEAR + 1
    1 CONTINUE
      RETURN
      END
