BEGIN
  INTEGER I$ LIST L(I + 1)$ COMMENT error 5: a variable is needed$
  I = 0$ READ(L)
END$
