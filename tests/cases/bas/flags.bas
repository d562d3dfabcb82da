10 lprint "to the printer" \ lprint using "##.#"; 2 \ llist 10
20 display "printer.txt"
30 shell "echo forbidden"
