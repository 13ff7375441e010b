BEGIN
  INTEGER I$ REAL X$
  COMMENT error 10: too large for an INTEGER$
  X = 1&11$ I = X
END$
