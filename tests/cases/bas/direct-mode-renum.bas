10 renum 100, 5
