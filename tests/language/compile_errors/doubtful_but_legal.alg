BEGIN INTEGER I$
  REAL PROCEDURE F$ I = 0$ COMMENT warning 93: never assigns to F$
  COMMENT DOUBLE IT
  I = 2 * I$ COMMENT warning 6: only a comment$
  FOR I = 1, 2 DO$ COMMENT warning 7: empty statement$
    WRITE(I)$ COMMENT prints: 2$
  COMMENT A FORMULA IN A COMMENT IS NO MISTAKE, AS IN
    I = 2 * I$
  COMMENT warning 5: runs on$
  I = LENGTH('FIRST)$
  WRITE(SECOND')
END$
