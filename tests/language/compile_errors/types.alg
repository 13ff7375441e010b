BEGIN INTEGER I$ REAL X$ REAL2 D$ COMPLEX Z$ BOOLEAN B$ STRING S(5)$ ARRAY A(1:2)$
  ARRAY WRONG(1:TRUE)$ COMMENT error 39$
  ARRAY BIG(1:1,1:1,1:1,1:1,1:1,1:1,1:1,1:1,1:1,1:1,1:1)$ COMMENT error 32: at most 10$
  PROCEDURE P$$
  REAL PROCEDURE F$ F = 1$
  I = X = 0$ COMMENT error 30$
  X = I(1)$ COMMENT error 31: I at line 1$
  X = A$ COMMENT error 32$
  X = A(1,2)$ COMMENT error 32: takes 1 subscript$
  X = 1 + B$ COMMENT error 33: B is of type BOOLEAN$
  B = NOT I$ COMMENT error 33$
  B = 1 LSS I LSS 3$ COMMENT error 33: with AND$
  B = B EQL TRUE$ COMMENT error 33: EQIV$
  I = Z // 2$ COMMENT error 33$
  X = P$ COMMENT error 33: no value$
  X = IF B THEN 1 ELSE S$ COMMENT error 33: one kind$
  GO TO I$ COMMENT error 33: a label is needed$
  X = Z$ COMMENT error 36: RE, IM$
  S = X$ COMMENT error 36$
  X = S$ COMMENT error 36$
  F = 1$ COMMENT error 36: own body$
  IF I THEN P$ COMMENT error 41$
  B = Z GTR 0$ COMMENT error 42$
  WRITE(<<I(B),A1>>, I)$ COMMENT error 43$
  FOR D = 1, 2 DO P$ COMMENT error 45$
  FOR X = (0, 1, 3.14159265) DO P$ COMMENT error 47: 8 digits$
  FOR I = (1, 10) DO P$ COMMENT error 10: three parts$
  X = A(B)$ COMMENT error 48$
  S = S(Z)$ COMMENT error 74$
  S = S(1,2,3)$ COMMENT error 75$
  I$ COMMENT error 10: only a procedure$
END$
