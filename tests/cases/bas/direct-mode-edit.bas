10 edit
