/* What the name of a raw port says. */
#ifndef PCLBAR_PORT_ADDRESS_H
#define PCLBAR_PORT_ADDRESS_H

#include "base/problem.h"

#include <limits.h>
#include <termios.h>

/* A zeroed value leaves each of these as the system has set it. */
typedef struct {
    speed_t speed;
    enum { FLOW_UNSET, FLOW_NONE, FLOW_SOFT, FLOW_HARD } flow;
    enum { PARITY_UNSET, PARITY_NONE, PARITY_EVEN, PARITY_ODD } parity;
    size_t stop_bits;
} line_settings;

typedef enum { ADDRESS_PATH, ADDRESS_SERIAL, ADDRESS_SOCKET, ADDRESS_PRN } address_kind;

typedef struct {
    address_kind kind;
    char place[PATH_MAX]; /* a path or a host */
    line_settings line;
    size_t tcp_port;
    bool waits_for_close;
} port_address;

/* Reads the name alone, and looks at no device. */
bool address_parse(const char *name, port_address *out, problem *problem);

#endif
