START: BEGIN COMMENT error 79: label$
  X = 1$ COMMENT error 24$
END$
