      LOGICAL L
      PRINT 1, 11/3, 4*3/2, 3/2*4, 10/4, 4+6*2**3, -7/2, MOD(-7, 2)
C prints: 3 6 4 2 52 -3 -1
      PRINT 1, 2**3**2, -2**2, 2**34, INT(-2.9), IFIX(2.9)
C prints: 64 -4 17179869184 -2 2
      A = .25
      B = .75
      L = .NOT. A + B .EQ. 1.0 .AND. .TRUE.
      PRINT 2, L, .T. .O. .F., .N. 1.LT.2, 1.EQ.1.
C prints: F T F T
      PRINT 3, 1/2*3., 1./2*3, 2**.5, 2.**(-2), AMOD(-7.5, 2.)
C prints: .0000 1.5000 1.4142 .2500 -1.5000
    1 FORMAT (7I13)
    2 FORMAT (4L3)
    3 FORMAT (5F9.4)
      END
