BEGIN INTEGER I$
  OWN REAL X$ COMMENT error 10: no OWN$
  STRING S$ COMMENT error 10: needs its length$
  ARRAY A(10)$ COMMENT error 10: lower and an upper$
  REAL Y = 1$ COMMENT error 10: cannot give a value$
  PROCEDURE P(REAL Z)$ WRITE(Z)$ COMMENT error 10: only the names$
  S = 'A'$ A(1) = X + Y$ P(1)$
  WHILE I LSS 3 DO I = I + 1$ COMMENT error 10: no WHILE statement$
  FOR I = 1 TO 3 DO X = I$ COMMENT error 10: STEP$
  PRINT(I)$ COMMENT error 24: calls it WRITE$
  10: I = 1$ COMMENT error 10: not a number$
  REAL LATE$ COMMENT error 10: before the first statement$
  REAL LATER$
  LATE = LATER
END$
