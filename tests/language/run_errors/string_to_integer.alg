BEGIN
  INTEGER I$ STRING S(3)$
  COMMENT error 10: '1 2'$
  S = '1 2'$ I = S
END$
