libpclbar_a_SOURCES += \
	src/code/gtin.c src/code/gtin.h
