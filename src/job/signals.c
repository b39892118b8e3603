#include "job/signals.h"

#include <signal.h>
#include <stddef.h>

static volatile sig_atomic_t caught;

static void note_signal(int number)
{
    caught = number;
}

static bool was_caught(void *context)
{
    (void)context;
    return caught != 0;
}

cancel signals_catch(void)
{
    const struct sigaction noting = {.sa_handler = note_signal};
    struct sigaction before;
    (void)sigaction(SIGTERM, &noting, NULL);
    (void)sigaction(SIGINT, &noting, NULL);
    /* Under nohup it is ignored, and stays so. */
    if (sigaction(SIGHUP, NULL, &before) == 0 && before.sa_handler != SIG_IGN)
        (void)sigaction(SIGHUP, &noting, NULL);
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    return (cancel){was_caught, NULL};
}

int signals_caught(void)
{
    return caught;
}
