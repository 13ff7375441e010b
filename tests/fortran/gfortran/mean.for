C     PI BY THE ARITHMETIC-GEOMETRIC MEAN, IN DOUBLE PRECISION
      DOUBLE PRECISION A, B, T, OLD, PI, X, Y, Z
      A = 1D0
      B = DSQRT(.5D0)
      T = .25D0
      DO 1 K = 1, 4
      OLD = A
      A = (A + B) / 2D0
      B = DSQRT(OLD * B)
      T = T - 2D0**(K - 1) * (OLD - A)**2
      PI = (A + B)**2 / (4D0 * T)
    1 WRITE (6, 2) K, PI
      X = DSIN(PI / 5D0)
      Y = DEXP(PI) * DLOG10(PI)
      Z = DATAN2(-X, -Y)
      WRITE (6, 2) 5, X, 6, Y, 7, Z
    2 FORMAT (I3, D28.19)
      STOP
      END
