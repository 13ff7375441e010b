BEGIN
  INTEGER I$ LIST L(I + 1)$ COMMENT error 5: READ needs a variable$
  I = 0$ READ(L)
END$
