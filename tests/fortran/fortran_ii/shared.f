C     EQUIVALENCE MOVES A MEMBER TO THE FRONT OF COMMON
      COMMON P, Q, P
      DIMENSION Q(2), R(3)
      EQUIVALENCE (Q(2), R)
      P = 9.
      Q(1) = 1.
      DO 1 I = 1, 3
    1 R(I) = I + 1
      CALL SHOW
      STOP
      END
      SUBROUTINE SHOW
      COMMON W
      DIMENSION W(5)
      PRINT 1, W
    1 FORMAT (1H , 5F5.1)
      RETURN
      END
