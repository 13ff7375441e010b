      DOUBLE PRECISION D, LONG
      DATA D /3HEND/
      JOIN(X, Y) = X .OR. Y
      EITHER(X, Y) = JOIN(X, Y) .AND. JOIN(Y, X)
      A = WORD(1)
      PRINT 1, A, WORD(2), EITHER(4HJUNE, 0B), LONG(0)
    1 format (1x, 3a4, 3h()=, a7) ! not an assignment
C line: |JUNEJULYJUNE()=JANUARY|
      PRINT 2, MASK(0), AND(MASK(0), 70B), D .EQ. 3HEND,
     1  7HJANUARY .NE. LONG(0)
    2 FORMAT (2O13, 2L2)
C line: |777777777777 000000000070 T F|
      END
      FUNCTION WORD(I)
      WORD = 4HJUNE
      IF (I .EQ. 1) RETURN
      WORD = 4HJULY
      END
      DOUBLE PRECISION FUNCTION LONG(I)
      LONG = 7HJANUARY
      END
      FUNCTION MASK(N)
      MASK = .NOT. N
      END
