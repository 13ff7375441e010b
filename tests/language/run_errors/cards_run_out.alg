BEGIN
  INTEGER I$ COMMENT card: |1 2|$
  COMMENT error 21: starts on a new card$
  READ(I)$ READ(I)
END$
