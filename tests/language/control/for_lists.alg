BEGIN INTEGER I, N$ REAL X$
  FOR I = 3, 1.6, (10,-4,1), 0 STEP 1 UNTIL -1, I + 2 WHILE I LSS 5 DO WRITE(I)$
  WRITE(I)$ COMMENT prints: 3 2 10 6 2 2 4 6$
  FOR X = (1, -0.25, 0.5) DO WRITE(<<D5.2,A1>>, X)$ COMMENT prints: 1.00 .75 .50$
  FOR I = (1, 1.5, 5.5) DO WRITE(I)$ COMMENT prints: 1 3 5$
  FOR I = (1,1,9) DO BEGIN WRITE(I)$ I = I + 3 END$ WRITE(I)$ COMMENT prints: 1 5 9 13$
  N = 9$ FOR I = (1,1,N) DO N = N - 2$ WRITE(I, N)$ COMMENT prints: 4 3$
  FOR I = (1,1,9) DO IF I EQL 4 THEN GO TO OUT$
OUT: WRITE(I)$ COMMENT prints: 4$
END$
