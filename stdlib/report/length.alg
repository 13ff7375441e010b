begin
  integer procedure length(str);
    string str;
    length := sizeof(str);
end
