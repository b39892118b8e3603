libpclbar_a_SOURCES += \
	src/scan/advice.c src/scan/advice.h \
	src/scan/align.c src/scan/align.h \
	src/scan/ballot.c src/scan/ballot.h \
	src/scan/bands.c src/scan/bands.h \
	src/scan/blur.c src/scan/blur.h \
	src/scan/checklist.c src/scan/checklist.h \
	src/scan/edges.c src/scan/edges.h \
	src/scan/ends.c src/scan/ends.h \
	src/scan/finding.c src/scan/finding.h \
	src/scan/fit.c src/scan/fit.h \
	src/scan/format.c src/scan/format.h \
	src/scan/grade.c src/scan/grade.h \
	src/scan/knots.h \
	src/scan/load.c src/scan/load.h \
	src/scan/load_jpeg.c \
	src/scan/load_pdf.c \
	src/scan/load_png.c \
	src/scan/load_pnm.c \
	src/scan/load_tiff.c \
	src/scan/loaders.c src/scan/loaders.h \
	src/scan/marked.c src/scan/marked.h \
	src/scan/maths.h \
	src/scan/model.c src/scan/model.h \
	src/scan/model_improve.c \
	src/scan/outline.c src/scan/outline.h \
	src/scan/picture.c src/scan/picture.h \
	src/scan/profile.c src/scan/profile.h \
	src/scan/pyramid.c src/scan/pyramid.h \
	src/scan/reader.c src/scan/reader.h \
	src/scan/reflectance.c src/scan/reflectance.h \
	src/scan/region.c src/scan/region.h \
	src/scan/region_join.c \
	src/scan/settle.c src/scan/settle.h \
	src/scan/swipe.c src/scan/swipe.h \
	src/scan/trellis.c src/scan/trellis.h \
	src/scan/unread.c src/scan/unread.h \
	src/scan/verdict.c src/scan/verdict.h \
	src/scan/widths.c src/scan/widths.h

pkglibexec_PROGRAMS += pclbar-scan
pclbar_scan_SOURCES = \
	src/cli/scan_command.c src/cli/scan_command.h \
	src/cli/scan_list.c src/cli/scan_list.h \
	src/cli/scan_main.c \
	src/cli/scan_read.c \
	src/cli/scan_report.c src/cli/scan_report.h \
	src/cli/scan_sheet.c src/cli/scan_sheet.h \
	src/cli/scan_verify.c
