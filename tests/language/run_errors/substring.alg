BEGIN
  STRING S(4)$
  COMMENT error 16: characters 3 to 5, but S has characters 1 to 4$
  S(3,3) = 'X'
END$
