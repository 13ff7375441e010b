C     A CUBE ROOT, WITH STATEMENT FUNCTIONS OF BOTH TYPES
      NEXTF(X) = X - (X**3 - A) / (3. X**2)
      XROUNDF(X) = X + SIGNF(.5, X)
      A = 20.E
      X = 3.
      DO 1 I = 1, 6
    1 X = NEXTF(X)
      K = XROUNDF(1000. X)
      WOT 6, 2, X, K
    2 FORMAT (1H , F9.4, I6)
      STOP
      END
