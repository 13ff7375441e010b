BEGIN INTEGER I$ REAL X$ INTEGER ARRAY N(1:2)$ COMPLEX ARRAY Z(1:2)$
  WRITE(FILE, 1)$ COMMENT error 38: 1 or 2 parameters$
  WRITE(FILE(TRUE), 1)$ COMMENT error 35$
  WRITE(CORE(I), 1)$ COMMENT error 35$
  WRITE(FILE(1), EOI(1))$ COMMENT error 38$
  POSITION(FILE(1), TRUE)$ COMMENT error 35$
  I = DRUM$ COMMENT error 10: a device$
  I = MAX(EOF)$ COMMENT error 34: a mark$
  MARGIN(66, 6)$ COMMENT error 38$
  X = NORMAL(0, 1, 12345)$ COMMENT error 34: NORMAL at line 0$
  X = NORMAL(0, 1, X)$ COMMENT error 35: as its stream$
  I = HISTD(N, I)$ COMMENT error 35$
  HISTO(Z, N, 1, 1)$ COMMENT error 35$
  X = BASIC(I)$ COMMENT error 24$
  UNIFORM = 1$ COMMENT error 36: standard name$
  CHAIN(1)$ COMMENT error 67$
END$
