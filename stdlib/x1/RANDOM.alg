comment A real between 0 and 1;
begin
  real procedure RANDOM;
    RANDOM := drawing;
end
