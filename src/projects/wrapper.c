/* The main program for another project's flex scanner. It is no part of Prairie's own process:
 * Prairie compiles it together with that scanner, so a crash there harms nothing.
 *
 * It scans standard input and prints one line for each token, CODE START END, the last with the
 * code 0. What the scanner itself prints goes to standard error. */
#ifdef DRIVER_HEADER /* for a scanner that expects to be included in its parser */
#include DRIVER_HEADER
#endif

#define main scanners_own_main
#include DRIVER_SCANNER /* NOLINT(bugprone-suspicious-include) */
#undef main

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* The scanner of a pure parser takes pointers to the token's value and place, and perhaps more.
 * It gets room for each, and one that takes nothing ignores them. */
static int next_token(void) {
    static long double room[4][4096];
    int (*volatile scan)(void *, void *, void *, void *) = (void *)yylex;
    return scan(room[0], room[1], room[2], room[3]);
}

int main(void) {
    FILE *tokens = fdopen(dup(STDOUT_FILENO), "w");
    size_t length = (size_t)lseek(STDIN_FILENO, 0, SEEK_END);
    char *text = calloc(length + 2, 1);
    if (!tokens || !text || pread(STDIN_FILENO, text, length, 0) != (ssize_t)length) {
        exit(EXIT_FAILURE);
    }
    dup2(STDERR_FILENO, STDOUT_FILENO);
    setvbuf(tokens, NULL, _IOLBF, 0);
    yy_scan_buffer(text, length + 2);
    for (int code; (code = next_token()) > 0;) {
        fprintf(tokens, "%d %td %td\n", code, yytext_ptr - text, yy_c_buf_p - text);
    }
    fputs("0 0 0\n", tokens);
    exit(EXIT_SUCCESS);
}
