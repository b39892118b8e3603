cupsfilter_PROGRAMS += pclbar-filter
pclbar_filter_SOURCES = filter/main.c filter/pdf_route.c filter/pdf_route.h

if WITH_PDF
pkglibexec_PROGRAMS += pclbar-pdf
endif
pclbar_pdf_SOURCES = \
	filter/pdf_main.c \
	src/input/pdf_canvas.c src/input/pdf_canvas.h \
	src/input/pdf_file.c src/input/pdf_file.h \
	src/job/pdf_guard.c src/job/pdf_guard.h \
	src/job/pdf_service.c src/job/pdf_service.h
pclbar_pdf_LDADD = $(LDADD) $(POPPLER_LIBS) -lcupsfilters
