libpclbar_a_SOURCES += \
	src/input/field.h \
	src/input/lines.h \
	src/input/list.h \
	src/input/source.c src/input/source.h
