BEGIN INTEGER I, UNSET$ REAL X$ ARRAY A(0:1)$ BOOLEAN B$
  FORMAT F('X', (I3), A1)$ COMMENT warning 62$
  FORMAT G(A, S140)$ COMMENT warning 63$
  PROCEDURE P(V)$ ARRAY V$ V(1) = V(1,1)$ COMMENT warning 77$
  X = 1$
  B = 1 LSS 2$ COMMENT warning 40$
  FOR I = (1, 0.4, 0) DO INSIDE: A(0) = 1$ COMMENT warning 46$
  IF NOT B THEN GO TO INSIDE$ COMMENT warning 51$
  B = X EQL 1$ COMMENT warning 52$
  A(X) = 1$ COMMENT warning 65$
  I = X // 1$ COMMENT warning 80$
  WRITE(UNSET)$ COMMENT warning 93: UNSET at line 1$ COMMENT prints: 0$
END$
