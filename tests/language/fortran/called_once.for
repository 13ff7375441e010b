C     A FUNCTION IN AN ARGUMENT OR A LIST IS CALLED ONCE
      COMMON N
      NEXT2(I) = NEXT(I)
      CALL SHOW(NEXT(0))
      CALL SHOW(NEXT(NEXT(NEXT(0))))
      CALL SHOW(NEXT2(0))
C prints: 1 4 5
      PRINT 1, NEXT(0), AND(NEXT(0), 77B)
    1 FORMAT (2I3)
      PRINT *, NEXT(0)
      WRITE (9) NEXT(0)
      PRINT 1, N
C prints: 6 7 8 9
      END
      FUNCTION NEXT(I)
      COMMON N
      N = N + 1
      NEXT = N
      END
      SUBROUTINE SHOW(K)
      PRINT *, K
      END
