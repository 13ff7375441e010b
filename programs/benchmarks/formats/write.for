C     A MILLION FORMATTED LINES
      DO 10 I = 1, 1000000
      X = FLOAT(I) / 8.0
      Y = X * X
      WRITE (6, 20) I, X, Y
   10 CONTINUE
   20 FORMAT (1X, I8, F12.4, E14.6)
      END
