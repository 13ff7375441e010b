BEGIN
  COMMENT error 22: cannot have margins$
  MARGIN('M,10,5,5.')
END$
