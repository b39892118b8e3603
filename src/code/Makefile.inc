libpclbar_a_SOURCES += \
	src/code/explain.c src/code/explain.h \
	src/code/prefix.c src/code/prefix.h \
	src/code/gtin.c src/code/gtin.h
