C     FIVE-POINT GAUSS, OF FUNCTIONS THAT ARE PASSED ON
      EXTERNAL BELL, ARC
      P = GAUSS(BELL, 0., 1.)
      Q = HALVES(ARC, 0., 1.)
      WRITE (6, 1) P, Q
    1 FORMAT (1X, 1P2E18.8)
      STOP
      END
      FUNCTION HALVES(F, A, B)
      EXTERNAL F
      HALVES = GAUSS(F, A, (A + B) / 2.) + GAUSS(F, (A + B) / 2., B)
      RETURN
      END
      FUNCTION GAUSS(F, A, B)
      DIMENSION X(2), W(2)
      DATA X /.538469310, .906179846/, W /.478628670, .236926885/
      C = (A + B) / 2.
      H = (B - A) / 2.
      S = .568888889 * F(C)
      DO 1 I = 1, 2
    1 S = S + W(I) * (F(C - H * X(I)) + F(C + H * X(I)))
      GAUSS = H * S
      RETURN
      END
      FUNCTION BELL(X)
      BELL = EXP(-X**2)
      RETURN
      END
      FUNCTION ARC(X)
      ARC = 4. / (1. + X * X)
      RETURN
      END
