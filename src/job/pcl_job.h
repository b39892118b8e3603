/* Jobs that are PCL already. */
#ifndef PCLBAR_JOB_PCL_JOB_H
#define PCLBAR_JOB_PCL_JOB_H

#include "job/context.h"

/* PCL 5 and PCL XL pass through, and the barcode typefaces of PCL 5 become symbols. */
extern const job_kind pcl_kind;

#endif
