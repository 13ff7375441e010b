BEGIN
  PROCEDURE Q(N)$ INTEGER N$$
  PROCEDURE P(F)$ PROCEDURE F$ F(1, 2)$ COMMENT error 3: takes 1 parameter$
  P(Q)
END$
