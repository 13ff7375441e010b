comment Does not end the run. It only makes the next XEEN read the switches again;
begin
  procedure stop;
    set(0, 10, 0);
end
