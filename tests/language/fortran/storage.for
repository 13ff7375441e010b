      COMPLEX S
      DIMENSION CUBE(3, 3, 3), FLAT(27), BOX(2, 3, 4), ROW(24), M(2, 2)
      EQUIVALENCE (CUBE, FLAT), (BOX(1, 1, 1), ROW(1)), (M(3), LAST)
      COMMON /A/ Q(4), R(4), S(2) /36/ U, V, W // BLANK
      CUBE(2, 2, 3) = 1
      BOX(1, 1, 2) = 2
      M(1, 2) = 3
      PRINT 1, FLAT(23), ROW(7), FLOAT(LAST)
    1 FORMAT (4F5.1)
C prints: 1.0 2.0 3.0
      S(2) = (4., 5.)
      W = 6
      BLANK = 7
      CALL OTHER
      END
      SUBROUTINE OTHER
      COMMON X /A/ WORDS(12) /36/ T(3)
      PRINT 1, WORDS(11), WORDS(12), T(3), X
    1 FORMAT (4F5.1)
C prints: 4.0 5.0 6.0 7.0
      END
