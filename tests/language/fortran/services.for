      EXTERNAL CABS
      DIMENSION A(3)
      S = RANF(.75)
      X = RANF(0.)
      Y = RANF(-1.)
      Z = RANF(.75)
      PRINT 1, S, X .EQ. Y, X .EQ. RANF(0.), X .EQ. RANF(0.)
    1 FORMAT (F6.3, 3L2)
C prints: .750 T T F
      PRINT 1, OF(CABS, (3., 4.))
      PRINT 1, FLOAT(LOCF(A(3)) - LOCF(A))
C prints: 5.000 2.000
C warning: COUNT 3
      CALL DISPLA(5HCOUNT, 3)
C card: | 1|
C card: | X|
    2 READ 3, I
    3 FORMAT (I2)
      CALL PARITY(J)
      PRINT 3, J
      IF (EOF, 5) 4, 2
C prints: 2 1 2
    4 IF (I .EQ. 1) READ (9) I
      CALL EOF(J)
      PRINT 3, J
C prints: 1
      END
      FUNCTION OF(F, Z)
      COMPLEX Z
      OF = F(Z)
      END
