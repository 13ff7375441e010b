      DIMENSION N(4)
      DATA N /2, 1, -1, -2/
      DO 1 I = 1, 4
    1 PRINT 2, (N(I)**J, J = -2, 3)
    2 FORMAT (6I4)
C prints: 0 0 1 2 4 8   1 1 1 1 1 1   1 -1 1 -1 1 -1   0 0 1 -2 4 -8
      X = -2
      Z = 0
      PRINT 3, 0**2, X**0, X**(-1), X**3, X**Z, Z**2.5, 4.**(-.5)
    3 FORMAT (I2, 6F6.2)
C prints: 0 1.00 -.50 -8.00 1.00 .00 .50
      END
