C     SHORT BINARY RECORDS AND LONG ONES, TO A FILE AND BACK
      DIMENSION K(500)
      DO 4 M = 1, 4
      REWIND 9
      DO 1 I = 1, 500000
    1 WRITE (9) I, M
      DO 2 I = 1, 2000
      K(500) = I
    2 WRITE (9) K
      REWIND 9
      DO 3 I = 1, 500000
    3 READ (9) J, N
      DO 4 I = 1, 2000
    4 READ (9) K
      PRINT *, J, N, K(500)
      END
