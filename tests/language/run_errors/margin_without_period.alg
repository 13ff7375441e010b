BEGIN
  COMMENT error 22: no period$
  MARGIN('L,3')
END$
