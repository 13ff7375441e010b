C     AN ASSIGNED GO TO AS A SUBROUTINE, AND FUNCTIONS OF SEVERAL ARGUMENTS
      FREQUENCY 3(1, 1, 1)
      X = -7.5
      ASSIGN 1 TO N
      GO TO 3
    1 X = MAX1F(X, 2.25, INTF(3.9))
      ASSIGN 2 TO N
      GO TO 3
    2 STOP
    3 K = XMIN0F(XABSF(XINTF(X)), 5)
      Y = (MODF(X, 2.) + 4.)(DIMF(X, 1.) + 1.)
      PRINT 4, K, Y
    4 FORMAT (1H , I3, F8.2)
      GO TO N, (1, 2)
      END
