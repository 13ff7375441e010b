BEGIN INTEGER COUNT, N$
  REAL TEMPERATURES1, TEMPERATURES2$ COMMENT error 23: first 12 characters$
  ARRAY A(1:N)$ COMMENT error 24: same block$
  C0UNT = 1$ COMMENT error 24: did you mean COUNT$
  N = SQRTT(C0UNT)$ COMMENT error 24: did you mean SQRT$
  GO TO INNER$ COMMENT error 24: does not enclose$
  BEGIN REAL X$ INNER: END$
TWICE: TWICE: COMMENT error 23$
END$
