      DIMENSION X(8), K(6)
      LOGICAL P, Q
C card: |+143.26E-03-12.437629E+18936E+004327.625-.0003627+5      1E1  E+061. E 1|
      READ 1, X
    1 FORMAT (E11.2, E13.6, E9.10, E7.3, E11.7, E6.1, E3.0, 6X, E6.3)
      PRINT 2, X
    2 FORMAT (8F11.6)
C prints: .143260 -124.376290 .008936 327.625000 -36.270000 .000000 10.000000 10.000000
C card: |367.259337925.62543+144.15E-035    314.15923267+05|
C warning: blanks
      READ 3, (X(I), I = 1, 7)
    3 FORMAT (F8.4, F5.7, F6.2, F11.2, F5.2, 2PF8.4, 0PE7.8)
      PRINT 4, (X(I), I = 1, 7)
    4 FORMAT (F9.4, F9.7, 2F7.5, F7.2, F9.6, F6.3)
C prints: 367.2593 .0037925 .62543 .14415 500.00 3.141592 3.267
C card: |139  -15  18  7   1 4|
      READ INPUT TAPE 5, 5, K
    5 FORMAT (I3, I7, I2, I3, I2, I4)
      PRINT 6, K
    6 FORMAT (6I6)
C prints: 139 -1500 18 7 0 104
C card: |  37 4-0LONG WORDAB  T FALSE TITLE|
      READ 7, (K(I), I = 1, 4), P, Q
    7 FORMAT (O6, O2, A9, R2, L3, L6, 6H......)
      PRINT 8, (K(I), I = 1, 4), P, Q
    8 FORMAT (2O13, 1X, A6, 1X, O5, 2L2)
C prints: 000000003704 777777777777 G WORD 00607 T F
C card: | A HEADING|
      READ 9
      PRINT 9
    9 FORMAT (10H          )
C prints: A HEADING
C card: |1, 2*5|
C card: |  7|
      READ (5, *) (K(I), I = 1, 4)
      PRINT *, (K(I), I = 1, 4)
C prints: 1 5 5 7
C card: | X|
      READ (5, 6, ERR=10) I
      STOP
   10 READ (5, 6, END=11) I
      STOP
   11 PRINT 6, 99
C prints: 99
      END
