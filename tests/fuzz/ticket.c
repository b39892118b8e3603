/* The daemon's tickets: what is written of one must read back the same. */
#include "daemon/ticket.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    ticket first = {0};
    ticket second = {0};
    buffer text = {0};
    job_options options;
    problem problem;
    if (ticket_parse(&first, (span){(const char *)bytes, length}, &problem)) {
        (void)ticket_options(&first, &options, &problem);
        pairs_free(&first.fields); /* only the daemon names these */
        ticket_append_text(&first, &text);
        if (!ticket_parse(&second, buffer_span(&text), &problem) || second.fields.count != 0 ||
            second.options.count != first.options.count ||
            second.defaults.count != first.defaults.count)
            abort();
    }
    ticket_free(&first);
    ticket_free(&second);
    buffer_free(&text);
    return 0;
}
