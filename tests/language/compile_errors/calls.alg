BEGIN INTEGER I$ INTEGER ARRAY N(1:2)$ COMPLEX Z$
  PROCEDURE P(X, A, L, F)$ REAL X$ ARRAY A$ LABEL L$ REAL PROCEDURE F$$
  PROCEDURE Q$$
  ARRAY R(1:2)$
  P(R, R, L, SIN)$ COMMENT error 34: P at line 2$
  P(1, R, I, SIN)$ COMMENT error 34: a label as L$
  P(Z, N, L, Q)$ COMMENT error 35: as X$ COMMENT error 35: as A$ COMMENT error 35: as F$
  P(1, R)$ COMMENT error 38: takes 4 parameters$
  Q(1)$ COMMENT error 38$
  I = SIN(1, 2)$ COMMENT error 38: SIN at line 0$
  I = ARCTAN(Z)$ COMMENT error 35: INTEGER, REAL or REAL2$
  I = ABS(N)$ COMMENT error 34$
  I = MAX(1, TRUE)$ COMMENT error 35$
  READ(I + 1)$ COMMENT error 34: needs a variable$
  WRITE(Q)$ COMMENT error 34$
L: END$
