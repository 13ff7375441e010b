      PARAMETER N = 5
      IMPLICIT INTEGER (G, T), COMPLEX (Z)
      DIMENSION G(N), T(2, 2), Z(2), K(3), L(3), M(2 * N)
      COMMON /SET/ P, Q(3)
      DATA (G(I), I = 1, N) /1, 2, 3*7/, Z /2*(1., -2.)/
      DATA T(1, 1), T(1, 2), T(2, 2), T(2, 1) /1, 2, 3, 4/
      DATA (K(I), L(I), I = 1, 3) /0, 1, 4*-9/
      DATA (M = 10 * 6)
      PRINT 1, G, T, K, L, M(10)
    1 FORMAT (16I3)
C prints: 1 2 7 7 7  1 4 2 3  0 -9 -9  1 -9 -9  6
      PRINT 2, Z, P, Q, UNSET
    2 FORMAT (9F5.1)
C prints: 1.0 -2.0 1.0 -2.0 5.0 2.0 3.4 3.4 .0
      END
      BLOCK DATA
      COMMON /SET/ P, Q(3)
      DATA Q /2, 2*3.4/, P /5./
      END
