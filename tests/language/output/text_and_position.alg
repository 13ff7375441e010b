BEGIN
  WRITE(<<B1,B7,S2,S4,M6,M2,'/',A1>>, TRUE, FALSE, 'ABC', 'D', 'EFG', 'HIJ')$ COMMENT line: |TFALSE  ABD    EFG  HI/|$
  WRITE(<<'ABCDEFGH',J3,'X',X2,J12,'IT''S',A1>>)$ COMMENT line: |ABX  FGH   IT'S|$
  WRITE(<<'A',J130,I5,A1>>, 7)$ COMMENT line: |A|$ COMMENT line: |    7|$
  WRITE(<<3'=',2 I 2,D (5, 1 + 1),A1>>, 1, 2, 3)$ COMMENT line: |=== 1 2 3.00|$
END$
