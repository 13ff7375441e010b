begin
  real procedure minreal;
    minreal := 2.0^(-range - 2);
end
