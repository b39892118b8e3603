bin_PROGRAMS += pclbar
pclbar_SOURCES = \
	src/cli/arguments.c src/cli/arguments.h \
	src/cli/catalogue.c \
	src/cli/check.c \
	src/cli/commands.h \
	src/cli/console.c src/cli/console.h \
	src/cli/main.c \
	src/cli/print.c \
	src/cli/queue.c

pkglibexec_PROGRAMS += pclbar-preview
pclbar_preview_SOURCES = src/cli/arguments.c src/cli/console.c src/cli/preview.c
