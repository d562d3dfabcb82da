10 unnum
