comment Starts the drawings of RANDOM from a real;
begin
  procedure SETRANDOM(x);
    value x; real x;
    seed(x);
end
