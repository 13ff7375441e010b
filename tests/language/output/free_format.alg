BEGIN INTEGER I$ STRING LONG(140)$
  WRITE(-34359738367, FALSE, -1.5&-10, 'TWELVE CHARS', 'THIRTEEN CHAR', 0.0)$
  COMMENT line: |-34359738367 FALSE       -1.5000,-10TWELVE CHARSTHIRTEEN CHAR                      0|$
  WRITE(PRINTER)$ COMMENT line: ||$
  WRITE(<<'SUM'>>)$ WRITE(3)$ COMMENT line: |SUM           3|$
  WRITE(1, <<I2,A1>>, 2)$ COMMENT line: |           1|$ COMMENT line: | 2|$
  LONG(133,8) = 'OVERFLOW'$ WRITE(LONG)$ COMMENT line: ||$ COMMENT line: |OVERFLOW|$
  WRITE(PUNCH, FOR I = (1,1,7) DO I, <<E99,I1,A99.99>>, 8)$
  COMMENT line: ||$ COMMENT line: |PUNCHED CARDS|$
  COMMENT line: |           1           2           3           4           5           6|$
  COMMENT line: |           7|$ COMMENT line: |8|$
END$
