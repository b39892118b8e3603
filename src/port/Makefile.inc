libpclbar_a_SOURCES += \
	src/port/address.c src/port/address.h \
	src/port/channel.c src/port/channel.h \
	src/port/descriptor.c \
	src/port/device.c src/port/device.h \
	src/port/file.c \
	src/port/network.c src/port/network.h \
	src/port/port.c src/port/port.h \
	src/port/queue.c src/port/queue.h \
	src/port/queue_job.c \
	src/port/scheduler.c src/port/scheduler.h \
	src/port/wait.c
