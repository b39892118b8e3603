libpclbar_a_SOURCES += \
	src/input/charset.c src/input/charset.h \
	src/input/codepage.c src/input/codepage.h \
	src/input/field.c src/input/field.h \
	src/input/fold.c src/input/fold.h \
	src/input/lines.c src/input/lines.h \
	src/input/list.h \
	src/input/source.c src/input/source.h
