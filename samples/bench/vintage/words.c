#include <stdio.h>
#include <string.h>
static char w[41][256], a[256];
char t[] = "NOW AND THEN A QUIET OLD COMPUTER STILL RUNS THE GAMES THAT WE ONCE TYPED IN "
           "LINE BY LINE FROM THE PAGES OF A MAGAZINE ";
int main(void) {
    int r, n = 0, s = 0;
    if (scanf("%d", &r) != 1) return 1;
    for (int k = 1; k <= r; k++) {
        n = 0;
        for (int i = 0, m = 0; t[i]; i++) {
            if (t[i] != ' ') {
                a[m++] = t[i];
                continue;
            }
            a[m] = 0, m = 0;
            int j = ++n;
            for (; j > 1 && strcmp(w[j - 1], a) > 0; j--) strcpy(w[j], w[j - 1]);
            strcpy(w[j], a);
        }
        if ((s += strlen(w[1 + k % n])) > 9999) s -= 9999;
    }
    printf("? %s%s %d \n", w[1], w[n], s);
}
