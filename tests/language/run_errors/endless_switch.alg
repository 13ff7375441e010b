BEGIN
  SWITCH S = S(1)$ COMMENT error 12: recursion$
  GO TO S(1)
END$
