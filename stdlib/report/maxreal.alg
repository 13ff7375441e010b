comment The sum is formed from 1.0, since 2.0 would lose epsilon;
begin
  real procedure maxreal;
    maxreal := (1 + (1 - epsilon)) * 2.0^(range - 1);
end
