BEGIN INTEGER A, B$ REAL X$
  FOR A = 7, -7 DO FOR B = 2, -2 DO WRITE(A // B, MOD(A, B))$
  COMMENT prints: 3 1 -3 -1 -3 1 3 -1$
  X = 7.6$ WRITE(X // 2, MOD(X, 2.5))$ COMMENT warning 80: rounded$ COMMENT prints: 4 2$
END$
