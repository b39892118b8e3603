libpclbar_a_SOURCES += \
	src/preview/pdf.c \
	src/preview/png.c \
	src/preview/preview.h \
	src/preview/svg.c
