10 delete 10-20
