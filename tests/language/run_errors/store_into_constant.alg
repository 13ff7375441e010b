BEGIN
  PROCEDURE P(N)$ INTEGER N$ N = 1$ COMMENT error 4: stands for -2$
  P(-2)
END$
