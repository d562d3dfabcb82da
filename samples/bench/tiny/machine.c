#include <stdio.h>
#include <stdlib.h>
int main(void) {
    int r;
    short x = 1, a = 0, b = 0;
    if (scanf("%d", &r) != 1) return 1;
    for (long n = 5000L * r; n > 0; n--) {
        x = x * 25173 + 13849;
        int state = abs(x / 256) % 4;
        if (state == 1) state = (a -= b) < 0 ? 3 : 2;
        if (state == 0) a++;
        if (state == 2) b += a / 3;
        if (state == 3) b = b / 2 + 7;
    }
    printf("? %d\n", (short)(a + b));
}
