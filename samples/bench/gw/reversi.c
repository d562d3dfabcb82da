#include <stdio.h>
static const int dx[8] = {0, 1, 1, 1, 0, -1, -1, -1}, dy[8] = {1, 1, 0, -1, -1, -1, 0, 1};
static int board[10][10], side;
static int turned(int x, int y, int turn) {
    int count = 0;
    for (int d = 0; d < 8; d++) {
        int u = x + dx[d], v = y + dy[d], n = 0;
        while (board[u][v] == -side) n++, u += dx[d], v += dy[d];
        if (board[u][v] != side || n == 0) continue;
        count += n;
        for (int k = 1; turn && k <= n; k++) board[x + k * dx[d]][y + k * dy[d]] = side;
    }
    return count;
}
int main(void) {
    int r, seed = 0, total = 0, bx = 0, by = 0;
    if (scanf("%d", &r) != 1) return 1;
    for (int game = 0; game < r; game++) {
        for (int x = 1; x <= 8; x++)
            for (int y = 1; y <= 8; y++) board[x][y] = 0;
        board[4][4] = board[5][5] = side = 1, board[4][5] = board[5][4] = -1;
        for (int passes = 0; passes < 2; side = -side) {
            float best = 0;
            for (int x = 1; x <= 8; x++)
                for (int y = 1; y <= 8; y++) {
                    int count = board[x][y] ? 0 : turned(x, y, 0);
                    if (count == 0) continue;
                    seed = (seed * 31 + 7) % 1021;
                    float worth = count + seed / 256.0f;
                    if (worth > best) best = worth, bx = x, by = y;
                }
            passes++;
            if (best > 0) turned(bx, by, 1), board[bx][by] = side, passes = 0;
        }
        for (int x = 1; x <= 8; x++)
            for (int y = 1; y <= 8; y++) total += board[x][y];
    }
    printf("? % d \n", total);
}
