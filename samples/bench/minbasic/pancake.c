#include <stdio.h>
enum { N = 8 };
static short a[10], b[10], c[10];
static int most_flips(void) {
    for (int i = 0; i < N; i++) a[i] = i;
    for (int m = 0, q = N;;) {
        for (; q > 1; q--) c[q - 1] = q;
        for (int i = 0; i < N; i++) b[i] = a[i];
        int f = 0;
        for (; b[0]; f++)
            for (int i = 0, j = b[0]; i < j; i++, j--) {
                short x = b[i];
                b[i] = b[j];
                b[j] = x;
            }
        if (f > m) m = f;
        for (;; q++) {
            if (q == N) return m;
            short x = a[0];
            for (int i = 1; i <= q; i++) a[i - 1] = a[i];
            a[q] = x;
            if (--c[q] > 0) break;
        }
    }
}
int main(void) {
    int r, t = 0;
    if (scanf("%d", &r) != 1) return 1;
    for (int u = 0; u < r; u++) t += most_flips();
    printf("%d\n", t);
}
