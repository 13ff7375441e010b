comment The sum of x for i from a to b. It leaves i at b + 1;
begin
  real procedure SUM(i, a, b, x);
    value a, b; integer i, a, b; real x;
  begin
    real total;
    for i := a step 1 until b do total := total + x;
    SUM := total
  end;
end
