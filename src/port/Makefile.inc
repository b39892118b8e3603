libpclbar_a_SOURCES += \
	src/port/port.h
