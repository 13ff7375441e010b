      COMPLEX C, Z
      DOUBLE PRECISION D
      LOGICAL L
      C = (4.4, 2.1)
      Z = C * (3., 2.) - (3.3, 6.8) / (1.1, 3.4)
      X = C
      Y = C * (0., -1.)
      I = 8.4 / 4.2 * (3.1 - 2.1) + 14 - (1 * 2.3)
      D = 2.0D**2 * (3.2D + (4.1D * 1.0D)) + (3.2D * 2.0D * 3.2D)
      L = C * 8.4 - 4.2 + 14
      PRINT 1, Z, X, Y, I, D, L
    1 FORMAT (2F8.3, 2F5.1, I3, F20.15, L2)
C prints: 6.905 15.393 4.4 2.1 13 49.680000000000000 T
      X = J = Y = 2.75
      PRINT 2, X, J, Y
    2 FORMAT (F6.2, I2, F6.2)
C prints: 2.00 2 2.75
      END
