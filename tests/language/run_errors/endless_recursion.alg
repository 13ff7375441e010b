BEGIN
  PROCEDURE P$ P$ COMMENT error 12: recursion$
  P
END$
