cupsmodel_DATA = pclbar.ppd
EXTRA_DIST += ppd/pclbar.drv
CLEANFILES += pclbar.ppd

pclbar.ppd: $(srcdir)/ppd/pclbar.drv
	$(AM_V_GEN)$(PPDC) -d . $(srcdir)/ppd/pclbar.drv
