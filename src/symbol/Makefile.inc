libpclbar_a_SOURCES += \
	src/symbol/ean_patterns.c src/symbol/ean_patterns.h
