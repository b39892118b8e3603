dist_man_MANS += man/pclbar.1 man/pclbar-filter.8
