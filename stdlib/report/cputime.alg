comment In seconds;
begin
  real procedure cputime;
    cputime := seconds;
end
