BEGIN INTEGER I, J$ REAL X$ REAL2 D$ BOOLEAN B$ STRING S(8), T(3)$ COMPLEX Z$ INTEGER ARRAY A(1:2,1:2)$
  READ(I, X, D, B, S, T, Z, J)$
  COMMENT card: |  -2.5   1.5,-02 * 99|$ COMMENT card: ||$
  COMMENT card: |0.1 true 'a*b''c'  -7  1|$ COMMENT card: |2e1 '12' LOST|$
  WRITE(I, X, B, S, T, Z, J)$ COMMENT prints: -2 1.5000,-02 TRUE A*B'C -7 1.0000,+00 2.0000,+01 12$
  WRITE(<<D20.17,A1>>, D)$ COMMENT prints: .10000000000000000$
  READ(CARDS, A, I, FOR J = (1,1,I) DO A(J,J))$ COMMENT card: |1 2 3 4 1 &1|$
  WRITE(A(1,1), A(2,1), A(1,2))$ COMMENT prints: 10 2 3$
  READ(X, X)$ COMMENT card: |1,1 3,2|$ COMMENT warning: 1,1 is read as 1&1$
  WRITE(X)$ COMMENT prints: 3.0000,+02$
END$
