BEGIN INTEGER I$ REAL X$ STRING S(9)$ COMPLEX Z$
  I = 34359738368$ COMMENT error 1: stops at$
  X = 1&39$ COMMENT error 1: written with &&$
  X = 2.5E3$ COMMENT error 1: power of ten$
  I = 1O0$ COMMENT error 1: a letter$
  X = 1.2.3$ COMMENT error 1: one point$
  Z = <X,1>$ COMMENT error 1: COMPL$
  I = I ? 2$ COMMENT error 2: U+003F$
  X = X ^ 2$ COMMENT error 2: writes **$
  S = 'BLÅ'$ COMMENT error 2: RING ABOVE$
  S = "TEXT"$ COMMENT error 2: single quotes$
  COMMENT error 5: closing quote$
  WRITE('OPEN, I)$
  WRITE('SHUT')$
  IF I < 2 THEN I = 0$ COMMENT error 7: LSS$
  IF I >= 2 THEN I = 0$ COMMENT error 7: GEQ$
  BEGIN REAL A_B$ COMMENT error 2: LOW LINE$
    A_B = 1 END
END$
