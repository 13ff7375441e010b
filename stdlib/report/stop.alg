begin
  procedure stop;
    halt;
end
