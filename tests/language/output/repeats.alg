BEGIN INTEGER N$
  INTEGER PROCEDURE NEXT$ NEXT = N = N + 1$
  LIST WITHFORMAT(<<'L',2I2,A1>>, N, -N)$
  WRITE(<<2(2('A'),'B'),:-1:('C'),:1.6:('D'),:N EQL 0:('E'),:FALSE:('F'),A1>>)$ COMMENT line: |AABAABDDE|$
  WRITE(<<(:N:('*'),I2,A1)>>, NEXT, NEXT, NEXT)$
  COMMENT line: | 1|$ COMMENT line: |* 2|$ COMMENT line: |** 3|$
  WRITE(WITHFORMAT)$ COMMENT line: |L 3-3|$
END$
