BEGIN
  ARRAY M(1:2, 1:2)$ PROCEDURE P(A)$ ARRAY A$ A(1) = 0$ COMMENT error 16: takes 2 subscripts$
  P(M)
END$
