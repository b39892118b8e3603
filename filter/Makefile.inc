cupsfilter_PROGRAMS += pclbar-filter
pclbar_filter_SOURCES = filter/main.c
