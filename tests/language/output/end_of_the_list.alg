BEGIN INTEGER I$
  WRITE(<<I2,' AND',I2,' LOST',A1,'NEVER',A1>>, 1)$ COMMENT line: | 1 AND|$
  WRITE(<<2(I2,A1)>>, 1)$ COMMENT line: | 1|$
  WRITE(<<3(X2,I1,A1)>>, 1)$ COMMENT line: |  1|$
  WRITE(<<999999999I2,:0:(A3),A1>>, 1, 2)$ COMMENT line: | 1 2|$
  WRITE(<<'ROW',2I2,A1>>, 1, 2, 3, 4)$ COMMENT line: |ROW 1 2|$ COMMENT line: |ROW 3 4|$
  WRITE(<<'ONCE',(I2,A1),'NEVER',A1>>, 1, 2)$ COMMENT line: |ONCE 1|$ COMMENT line: | 2|$
  WRITE(<<'ONLY TEXT',A1>>, 5)$ COMMENT line: |ONLY TEXT|$ COMMENT line: |           5|$
  WRITE(<<A1,I2>>, 1)$ WRITE(<<I2,A1>>)$ WRITE(<<' WAITS TO THE END'>>)$
  COMMENT line: ||$ COMMENT line: | 1 WAITS TO THE END|$
END$
