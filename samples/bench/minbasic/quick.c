#include <stdio.h>
static short z[2001];
static void sort(int l, int h) {
    if (l >= h) return;
    int i = l, j = h, p = z[(l + h) / 2];
    do {
        while (z[i] < p) i++;
        while (z[j] > p) j--;
        if (i > j) break;
        short x = z[i];
        z[i++] = z[j];
        z[j--] = x;
    } while (i <= j);
    sort(l, j);
    sort(i, h);
}
int main(void) {
    int r, s = 1, t = 0;
    if (scanf("%d", &r) != 1) return 1;
    for (int k = 0; k < r; k++) {
        for (int i = 1; i <= 2000; i++) z[i] = s = (s * 7 + 3) % 4093;
        sort(1, 2000);
        t = (t + z[700]) % 9973;
    }
    printf("%d\n", t);
}
