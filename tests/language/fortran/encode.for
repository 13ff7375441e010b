      DIMENSION LINE(4), FORM(2)
      ENCODE (8, 1, LINE) 12, 2.5, 7
    1 FORMAT (I3, F5.2 / 2HN=, I1)
      PRINT 2, LINE
    2 FORMAT (1X, 4A6, 1H.)
C line: | 12 2.50    N=7         .|
      DECODE (8, 3, LINE) X, J, K
    3 FORMAT (F3.1, 3X, I2 / 2X, I1)
      ENCODE (12, 4, FORM) K
    4 FORMAT (7H(F5.1,I, I1, 1H))
      PRINT FORM, X, J
C line: | 1.2     50|
      END
