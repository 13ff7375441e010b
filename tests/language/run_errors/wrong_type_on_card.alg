BEGIN
  REAL X$ COMMENT card: |TRUE|$
  COMMENT error 18: of type BOOLEAN$
  READ(X, L, L)$ L:
END$
