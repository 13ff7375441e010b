C     THE DIGITS OF E BEYOND THE EIGHTH
D     E = 1.
D     T = 1.
      DO 1 I = 1, 20
D     T = T / FLOATF(I)
D   1 E = E + T
D     R = (E - 2.7182818) * 1.E10
D     S = (EXPF(1.) - 2.7182818) * 1.E10
      X = R
      Y = S + 0.
      PRINT 2, X, Y
    2 FORMAT (1H , 2F9.2)
      STOP
      END
