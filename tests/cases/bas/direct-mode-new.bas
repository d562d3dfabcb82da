10 new
