#include "base/buffer.h"
#include "port/address.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    buffer name = {0};
    buffer_append(&name, bytes, length);
    port_address address;
    problem problem = {0};
    (void)address_parse(buffer_text(&name), &address, &problem);
    buffer_free(&name);
    return 0;
}
