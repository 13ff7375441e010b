C     A FUNCTION AS AN ARGUMENT, UNDER A NAME THAT FORTRAN IV TOOK
F     DIM
      Y = AREA(DIM, 3.)
      PRINT 1, Y
    1 FORMAT (1H , F8.3)
      STOP
      END
      FUNCTION DIM(X)
      DIM = X * X
      RETURN
      END
      FUNCTION AREA(FUN, B)
      AREA = B / 6. * (FUNF(0.) + 4. * FUNF(B / 2.) + FUNF(B))
      RETURN
      END
