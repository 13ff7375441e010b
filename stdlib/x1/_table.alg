comment Applies the procedure to the X1's characters, in the order of their codes from 0;
begin
  integer procedure table(function, argument);
    value argument; integer argument; integer procedure function;
    table := function(argument,
        "0123456789abcdefghijklmnopqrstuvwxyz⎕ABCDEFGHIJKLMNOPQRSTUVWXYZ⎕"
      "+-×/÷↑>≥=≤<≠¬∧∨⊃≡⎕⎕⎕⎕⎕⎕,.⏨:;⎕ ⎕⎕⎕⎕()[]`'⎕⎕⎕⎕⎕⎕⎕⎕⎕⎕⎕⎕⎕⎕\t\n⎕\"?⎕⎕⎕⎕⎕");
end
