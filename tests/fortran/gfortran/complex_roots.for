C     NEWTON'S METHOD IN THE COMPLEX PLANE
      COMPLEX Z, START(3), P, CUBIC
      DATA START /(1., 1.), (-2., .5), (.5, -2.)/
      CUBIC(Z) = Z**3 - (2., 1.) * Z + (3., -4.)
      DO 2 I = 1, 3
      Z = START(I)
      DO 1 K = 1, 30
    1 Z = Z - CUBIC(Z) / (3. * Z * Z - (2., 1.))
      P = CEXP(CONJG(Z)) + CSQRT(Z) * CLOG(Z)
      R = CABS(P)
    2 WRITE (6, 3) Z, R
    3 FORMAT (1X, 3E18.9)
      STOP
      END
