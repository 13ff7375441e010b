comment Calls the procedure lay, which may call format, and then list with a procedure that reads
  one item;
begin
  procedure inlist(channel, lay, list);
    value channel; integer channel; procedure lay, list;
  begin
    procedure item(one);
      getitem(one);
    openformat(channel, "", true);
    lay;
    list(item);
    closeformat
  end;
end
