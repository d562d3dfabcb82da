10 lprint "to the printer" \ lprint using "##.#"; 2
15 llist 10
20 display "printer.txt"
30 shell "echo forbidden"
