BEGIN
  WRITE(<<E1,'TOP',A1,'UNDER',A0,'GAP',A2.1,E7,'SEVEN',A1,E,'NEXT',A1,E2,'TWO',A1,E2,'AGAIN',A1>>)$
  COMMENT line: |TOP|$ COMMENT line: |UNDER|$ COMMENT line: ||$ COMMENT line: |GAP|$
  COMMENT line: ||$ COMMENT line: ||$ COMMENT line: ||$ COMMENT line: |SEVEN|$
  COMMENT line: |<page>NEXT|$ COMMENT line: |TWO|$ COMMENT line: |<page>|$ COMMENT line: |AGAIN|$
END$
