/* Tidying up after Ctrl-C, a hang-up or a request to end.
 *
 * One thread waits for those signals, so the tidying is ordinary code and no signal handler.
 */
#ifndef LK_CLI_INTERRUPT_H
#define LK_CLI_INTERRUPT_H

typedef struct cli_cleanup {
    void (*run)(void *context);
    void *context;
    struct cli_cleanup *next;
} cli_cleanup;

/* cli_parse calls this, before any other thread exists. */
void cli_watch_interrupts(void);

/* Between these two an interruption waits, as does any other thread that wants to hold it. */
void cli_hold_interrupts(void);
void cli_release_interrupts(void);

/* Call these while holding. A clean-up must stay where it is until it is removed. */
void cli_add_cleanup(cli_cleanup *cleanup);
void cli_remove_cleanup(const cli_cleanup *cleanup);

#endif
