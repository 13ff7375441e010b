begin
  real procedure pi;
    pi := 3.14159265358979323846;
end
