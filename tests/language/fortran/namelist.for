      DIMENSION Y(3, 2)
      LOGICAL L
      COMPLEX Z
      NAMELIST /GIVEN/ I, K, Y, Z, L /BACK/ I, L
C card: | $GIVEN I=3.5, L=. TRUE., Y(3,2)=26, Y(1,1)=11, 12.0E1, 2*14,|
C card: | Z=(1., 2.), K=16$|
      READ (5, GIVEN)
      PRINT 1, I, K, Y, Z, L
    1 FORMAT (2I3, 8F6.1, L2)
C prints: 3 16 11.0 120.0 14.0 14.0 .0 26.0 1.0 2.0 T
      WRITE (6, BACK)
C prints: $BACK I = 3, L = T, $END
      END
