      CALL SLITE(2)
      CALL SLITET(2, I)
      CALL SLITET(2, J)
      CALL SSWTCH(1, K)
      PRINT 1, I, J, K
C prints: 1 2 2
      X = 1E30
      Y = X * X
      CALL OVERFL(I)
      CALL OVERFL(J)
      Y = 1 / X / X
      CALL OVERFL(K)
      PRINT 1, I, J, K
C prints: 1 2 3
      Y = X / Y
      CALL DVCHK(I)
      CALL DVCHK(J)
      PRINT 1, I, J
C prints: 1 2
    1 FORMAT (3I2)
      END
