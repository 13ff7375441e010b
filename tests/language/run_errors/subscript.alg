BEGIN
  ARRAY A(1:2, -2:2)$
  COMMENT error 16: A(1, -3) is outside A(1:2, -2:2) in subscript 2$
  A(1,-3) = 0
END$
