      DIMENSION FORM(3)
      DATA PI /3.14159265/, FORM /15H(1X, 2(I2,1H/))/
      PRINT 1, -67.32, 67.32, -67.32, -67.32, 2370., 0.
    1 FORMAT (1X, 1P, 2E10.3, E12.4, E9.3, 0PE9.3, E10.3)
C line: |-6.732E+01 6.732E+01 -6.7320E+01********* .237E+04  .000E+00|
      PRINT 2, 32.694, 32.694, -32.694, .32694, .32694, 2.6
    2 FORMAT (1X, F7.3, F10.3, F6.3, F4.3, F6.3, F3.0)
C line: | 32.694    32.694******.327  .327 3.|
      PRINT 3, 77.132, 1214635.1, .05, 999.9, 12, .TRUE.
    3 FORMAT (1X, 4G10.3, G4.0, G2.0)
C line: |  77.1      .121E+07  .500E-01  .100E+04  12 T|
      PRINT 4, -3762, 4762937, 13, 1000, .TRUE., .FALSE.
    4 FORMAT (1X, I8, I10, I5, I3, 2L3)
C line: |   -3762   4762937   13***  T  F|
      PRINT 5, PI, PI, PI, PI
    5 FORMAT (1X, F10.6, 1PF10.5, 3PF10.3, -1PF10.6)
C line: |  3.141593  31.41593  3141.593   .314159|
      PRINT 6, PI, PI, PI, PI, 1D100
    6 FORMAT (1X, E10.2, 1PE10.2, 2PE10.2, -1PE10.2, 0PD10.2)
C line: |   .31E+01  3.14E+00  31.4E-01   .03E+02   .10+101|
      PRINT 7, 1, 2, 3, 4, 5
    7 FORMAT (4H TOP, I2 // (1X, 3I2), T12, 1H*)
C line: |TOP 1|
C line: ||
C line: | 2 3 4    *|
C line: | 5|
      PRINT 8
    8 FORMAT (4H0ONE2X3HTWO/4H1NEW)
C line: ||
C line: |ONE  TWO|
C line: |<page>NEW|
      WRITE (6, FORM) 1, 2
C line: | 1/ 2/|
      WRITE OUTPUT TAPE 6, 4, 7
C line: |       7|
      END
