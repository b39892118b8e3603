/* A printer's raw TCP port (AppSocket, or JetDirect). */
#ifndef PCLBAR_PORT_NETWORK_H
#define PCLBAR_PORT_NETWORK_H

#include "port/address.h"
#include "port/port.h"

port *network_open(const char *name, const port_address *address, const port_watch *watch,
                   problem *problem);

#endif
