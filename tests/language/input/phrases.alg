BEGIN INTEGER I, J, K$ REAL X, Y$ BOOLEAN ARRAY B(1:4)$ STRING S(3), T(6)$ COMPLEX Z$
  READ(<<A,I3,I3.8,N3,'IGNORED',E1,D5.2,R7.2>>, I, J, K, X, Y)$ COMMENT card: |-1  17     1251.5E+1|$
  WRITE(I, J, K, X, Y)$ COMMENT prints: -1 15 0 1.2500,+00 1.5000,+01$
  READ(<<A,B6,3B2,S5,X1,M2>>, B, S, T)$ COMMENT card: | FALSET  01 IT'S  okay|$
  WRITE(B, S, T)$ COMMENT prints: FALSE TRUE FALSE TRUE IT' OK$
  Z = <1,2>$ READ(<<A,V2,V2,2U3.1>>, I, J, Z)$ COMMENT card: |   4    55|$
  WRITE(I, J, Z)$ COMMENT prints: -1 4 1.0000,+00 5.5000,+00$
  READ(<<A,F8,I1,F3,F5>>, I, X, J, K, S)$ COMMENT card: |3 2.5   7    'AB'|$
  WRITE(I, X, J, K, S)$ COMMENT prints: 3 2.5000,+00 7 0 AB$
END$
