#include <stdio.h>
static int m[52][52], qx[2601], qy[2601];
static const int dx[] = {1, 0, -1, 0}, dy[] = {0, 1, 0, -1};
static int flood(void) {
    int t = 1;
    qx[1] = qy[1] = 25, m[25][25] = 1;
    for (int h = 1; h <= t; h++)
        for (int d = 0, x = qx[h], y = qy[h]; d < 4; d++) {
            int u = x + dx[d], v = y + dy[d];
            if (m[u][v]) continue;
            m[u][v] = m[x][y] + 1, t++, qx[t] = u, qy[t] = v;
            if (u == 50 && v == 50) return t;
        }
    return t;
}
int main(void) {
    int r, s = 3, a = 0;
    if (scanf("%d", &r) != 1) return 1;
    for (; r > 0; r--) {
        for (int y = 0; y <= 51; y++)
            for (int x = 0; x <= 51; x++)
                m[x][y] = -(x == 0 || y == 0 || x == 51 || y == 51 || (s = (s * 113 + 7) % 4093) <= 1000);
        if ((a += flood()) > 99999) a -= 99999;
    }
    printf("?  %d \n", a);
}
