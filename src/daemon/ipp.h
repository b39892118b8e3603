/* IPP requests: those about jobs go to the spool, and those about the printer to PAPPL. */
#ifndef PCLBAR_DAEMON_IPP_H
#define PCLBAR_DAEMON_IPP_H

#include "daemon/exchange.h"

#define IPP_PRINTER_PATH "/ipp/print"

void ipp_answer(exchange *from);

#endif
