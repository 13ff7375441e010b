comment Starts the drawings of random from a real between 0 and 1;
begin
  procedure setrandom(x);
    value x; real x;
    seed(x);
end
