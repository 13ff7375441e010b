comment Every run draws the same sequence;
begin
  real procedure random;
    random := drawing;
end
