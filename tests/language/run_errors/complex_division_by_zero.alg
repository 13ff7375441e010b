BEGIN
  COMPLEX Z$
  COMMENT error 7: <0,0>$
  Z = 1 / Z
END$
