C     RECORDS ON TWO SCRATCH UNITS
      INTEGER ITEM(3), TOTAL
      DO 1 I = 1, 6
      PRICE = FLOAT(I) * 1.25
      K = I * I * 1037
    1 WRITE (8, 2) K, PRICE
    2 FORMAT (I6, F8.3)
      END FILE 8
      REWIND 8
      DO 3 I = 1, 6
      READ (8, 4) ITEM, PRICE
    3 WRITE (9) ITEM, PRICE
    4 FORMAT (3I2, 1PF8.3)
      TOTAL = 0
      DO 5 I = 1, 5
      BACKSPACE 9
      READ (9) ITEM, PRICE
      BACKSPACE 9
      TOTAL = TOTAL + ITEM(1) - ITEM(3)
    5 WRITE (6, 6) ITEM, TOTAL, PRICE
    6 FORMAT (1X, 4I5, E18.9)
      STOP
      END
