libpclbar_a_SOURCES += \
	src/pcl/commands.c src/pcl/commands.h \
	src/pcl/environment.c src/pcl/environment.h \
	src/pcl/keys.h \
	src/pcl/macros.c src/pcl/macros.h \
	src/pcl/media.c src/pcl/media.h \
	src/pcl/pjl.c src/pcl/pjl.h \
	src/pcl/raster.c src/pcl/raster.h \
	src/pcl/reach.c src/pcl/reach.h \
	src/pcl/rewriter.c src/pcl/rewriter.h \
	src/pcl/scanner.c src/pcl/scanner.h \
	src/pcl/soft_fonts.c src/pcl/soft_fonts.h \
	src/pcl/stamp.c src/pcl/stamp.h \
	src/pcl/writer.c src/pcl/writer.h
