C     THE LIBRARY, UNDER SEVERAL KINDS OF FORMAT
      DIMENSION Y(8)
      DO 1 I = 1, 5
      X = FLOAT(I) * .375
      Y(1) = SIN(X)
      Y(2) = COS(X + 2.)
      Y(3) = ALOG(X + 2.)
      Y(4) = ATAN(X)
      Y(5) = TANH(X)
      Y(6) = SQRT(X) * 1000.
      Y(7) = X**1.5
      Y(8) = AMAX1(X, 1.) + SIGN(AINT(X), .5 - X) + AMOD(X, .5)
    1 WRITE (6, 2) I, Y
    2 FORMAT (I2, 2F13.9, G18.9, 2PE18.8 / 0P, (2X, 4E17.9))
      STOP
      END
