BEGIN INTEGER I$ REAL X$
  I = 1&11$ COMMENT error 73$
  X = SQRT(1 - 2)$ COMMENT error 78: SQRT$
  X = 1 / (2 - 2)$ COMMENT error 81$
  I = 1 // 0$ COMMENT error 81$
END$
