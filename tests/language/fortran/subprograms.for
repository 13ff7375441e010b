      PROGRAM TRIAL (INPUT, OUTPUT)
      EXTERNAL SQRT, HALF
      DIMENSION A(2, 3)
      DATA A /1., 2., 3., 4., 5., 6./
      AREA(R) = 3 * SQUARE(R) + X
      X = 1
      PRINT 1, AREA(2.), TWICE(SQRT, 16.), TWICE(HALF, 16.)
C prints: 13.0 2.0 4.0
      CALL CLEAR(A(1, 2), 2, 1)
      CALL BUMP(X)
      CALL BUMP((X))
      CALL BUMP(1.)
      PRINT 1, A, X, 1.
C prints: 1.0 2.0 .0 .0 5.0 6.0 2.0 1.0
      CALL TALLY(X)
      PRINT 1, X
C prints: 3.0
      CALL SPLIT(-1, $10, &20)
      STOP
   10 CALL SPLIT(1, $10, &20)
      STOP
   20 CALL SHOW(8HTWO WORD)
C prints: TWO WORD
    1 FORMAT (8F5.1)
      END
      FUNCTION SQUARE(X)
      SQUARE = X * X
      RETURN
      ENTRY HALF
      SQUARE = X / 2
      END
      REAL FUNCTION TWICE(F, X)
      TWICE = F(F(X))
      END
      SUBROUTINE CLEAR(A, M, N)
      DIMENSION A(M, N)
      DO 1 I = 1, M
    1 A(I, N) = 0
      END
      SUBROUTINE BUMP(X)
      X = X + 1
      CALLS = CALLS + 1
      RETURN
      ENTRY TALLY(Y)
      Y = CALLS
      END
      SUBROUTINE SPLIT(I, $, *)
      IF (I .LT. 0) RETURN 2
      RETURN 3
      END
      SUBROUTINE SHOW(TEXT)
      DIMENSION TEXT(2)
      PRINT 1, TEXT
    1 FORMAT (1X, 2A6)
      END
