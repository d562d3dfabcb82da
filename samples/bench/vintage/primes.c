#include <stdio.h>
int main(void) {
    int r, c = 1;
    if (scanf("%d", &r) != 1) return 1;
    for (int n = 3; n <= 1000 * r; n += 2) {
        int d = 3;
        while (d * d <= n && n % d) d += 2;
        c += d * d > n;
    }
    printf("?  %d \n", c);
}
