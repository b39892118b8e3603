dist_man_MANS += man/pclbar.1 man/pclbar-filter.8
if WITH_DAEMON
dist_man_MANS += man/pclbar-serve.1
endif
dist_man_MANS += man/pclbar-read.1 man/pclbar-verify.1
