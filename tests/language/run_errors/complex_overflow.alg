BEGIN
  COMPLEX Z$
  COMMENT error 6: COMPLEX$
  Z = <0,1&20>$ Z = Z * Z
END$
