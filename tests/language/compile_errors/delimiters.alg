BEGIN INTEGER I J$ COMMENT error 6: comma$
  INTEGR K$ COMMENT error 7: did you mean INTEGER$
  REAL STEP$ COMMENT error 4: reserved$
  COMMENT error 6: missing after 1$
  I = 1
  COMMENT error 6: missing after 2$
  J = 2
  K = STEP$
  IF I GTR 1 J = 2$ COMMENT error 6: THEN$
  IF I = 1 THEN J = 2$ COMMENT error 7: EQL$
  FOR I = 1 STEP 1 UNTL 3 DO J = I$ COMMENT error 7: UNTIL$
  I = 2 * -J$ COMMENT error 8: *(-J)$
  I = 2 + * J$ COMMENT error 8: operand is missing$
  IF I GTR 1 THEN J = 2$ ELSE J = 3$ COMMENT error 9: ends the IF$
  IF I GTR 1 THEN IF J GTR 1 THEN J = 2$ COMMENT error 9: BEGIN and END$
  I = IF J GTR 1 THEN 2$ COMMENT error 9: ELSE$
  I = (J + 1$ COMMENT error 10: ) is missing$
  I = J + 1)$ COMMENT error 10: no partner$
  I = 1 + IF J GTR 1 THEN 2 ELSE 3$ COMMENT error 10: parentheses$
  NOWHERE = 1$ COMMENT error 24$
END$
